<script lang="ts">
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { count } from '../ui/words';
  import { announceExport } from './announce';

  const { close }: { close: () => void } = $props();

  const documents = library.documents.filter(({ pages }) => pages > 0).reverse();
  const all = documents.map(({ id }) => id);
  let chosen = $state(all);

  async function start(): Promise<void> {
    const ids = $state.snapshot(chosen);
    close();
    announceExport(await api.exportDocuments(ids));
  }
</script>

<Dialog
  title="Export documents"
  description="A PDF for each, named by its title, with the choices of your last export. No file is replaced."
  onclose={close}
  onsubmit={start}
>
  <ul>
    {#each documents as { id, title, pages } (id)}
      <li>
        <label class="row">
          <input type="checkbox" value={id} bind:group={chosen} />
          <span class="grow truncate">{title}</span>
          <span class="hint">{count(pages, 'page')}</span>
        </label>
      </li>
    {/each}
  </ul>
  {#snippet actions()}
    <Button variant="quiet" onclick={() => (chosen = chosen.length > 0 ? [] : all)}>
      Select {chosen.length > 0 ? 'None' : 'All'}
    </Button>
    <span class="grow"></span>
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={chosen.length === 0}>Export {chosen.length}…</Button>
  {/snippet}
</Dialog>

<style>
  ul {
    max-height: 320px;
    padding: 0 var(--space-1);
    overflow-y: auto;
  }
</style>
