<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import Undo from '@lucide/svelte/icons/undo-2';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import Button from '../ui/Button.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import { ask } from '../ui/dialogs';
  import EmptyState from '../ui/EmptyState.svelte';
  import { loaded } from '../ui/loaded.svelte';
  import { ScrollWindow } from '../ui/scroll-window.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count, when } from '../ui/words';

  const ROW_HEIGHT = 84;

  const trash = loaded(
    () => library.version,
    () => api.listTrash(),
  );
  const items = $derived(trash.value ?? []);
  const scroller = new ScrollWindow();
  const [first, end] = $derived(scroller.rows(ROW_HEIGHT));

  async function empty(): Promise<void> {
    const total = items.reduce((sum, { pages }) => sum + pages, 0);
    const confirmed = await ask(ConfirmDialog, {
      title: `Erase ${count(total, 'page')} for good?`,
      description: 'Their pictures and text are erased from this computer. This cannot be undone.',
      action: 'Erase',
    });
    if (confirmed) await api.emptyTrash();
  }
</script>

<Toolbar>
  <h1 class="grow">Trash</h1>
  <Button variant="danger" disabled={items.length === 0} onclick={empty}>Empty Trash…</Button>
</Toolbar>

{#if items.length > 0}
  <div class="scroller" {@attach scroller.attach}>
    <ul style:height="{items.length * ROW_HEIGHT}px" style:padding-top="{first * ROW_HEIGHT}px">
      {#each items.slice(first, end) as { kind, id, title, pages, trashedAt, cover } (`${kind} ${id}`)}
        <li class="row" style:height="{ROW_HEIGHT}px">
          <Thumbnail page={cover} width={56} height={64} />
          <div class="grow">
            <p class="truncate">{kind === 'page' ? `A page of “${title}”` : title}</p>
            <p class="hint">{kind === 'document' ? `${count(pages, 'page')} · ` : ''}Deleted {when(trashedAt)}</p>
          </div>
          <Button icon={Undo} onclick={() => api.restoreFromTrash({ kind, id })}>Restore</Button>
        </li>
      {/each}
    </ul>
  </div>
{:else if trash.value}
  <EmptyState
    icon={Trash}
    title="The trash is empty"
    text="Pages and documents that you delete wait here until you empty it."
  />
{/if}

<style>
  .scroller {
    flex: 1;
    padding: 0 var(--space-4);
    overflow-y: auto;
  }

  li {
    gap: var(--space-4);
    border-bottom: 1px solid var(--line);
  }
</style>
