<script lang="ts">
  import SquareDashed from '@lucide/svelte/icons/square-dashed';
  import X from '@lucide/svelte/icons/x';
  import type { PageSummary } from '#shared/app/library';
  import { bounds, type Box } from '#shared/maths/geometry';
  import { api } from '../../app/api';
  import { library } from '../../app/library.svelte';
  import { toasts } from '../../app/toasts.svelte';
  import Button from '../../ui/Button.svelte';
  import CommandButton from '../../ui/CommandButton.svelte';
  import ConfirmDialog from '../../ui/ConfirmDialog.svelte';
  import { ask } from '../../ui/dialogs';
  import Panel from '../../ui/Panel.svelte';
  import { count } from '../../ui/words';
  import BoxDrawer from '../BoxDrawer.svelte';
  import { onPage } from '../on-page';
  import PageStage from '../PageStage.svelte';
  import { placeBox } from '../shares';

  const { page }: { page: PageSummary } = $props();

  let drawing = $state.raw<Box>();
  const placed = onPage(
    () => page,
    ({ recipe }) => recipe.redactions,
  );
  const redacted = $derived(library.pages.filter(({ recipe }) => recipe.redactions.length > 0).map(({ id }) => id));

  async function add(box: Box): Promise<void> {
    await api.addRedaction({ id: page.id, box });
    await library.refresh();
  }

  async function makePermanent(): Promise<void> {
    const confirmed = await ask(ConfirmDialog, {
      title: `Erase what is covered on ${count(redacted.length, 'page')}?`,
      description:
        'It is erased from the library’s originals, and from any copies of these pages, typed text and signatures included. Other pages from the same PDF or TIFF become pictures, without its bookmarks or attachments. ' +
        'Backups and the files that you imported are not changed. This cannot be undone.',
      action: 'Erase',
    });
    if (!confirmed) return;
    await api.makeRedactionsPermanent(redacted);
    toasts.show('What was covered is erased from the library.');
  }
</script>

<PageStage {page}>
  <BoxDrawer bind:box={drawing} tint="rgb(0 0 0 / 60%)" enter="covers what is under it" ondraw={add} />
  {#each placed.quads as quad, index (index)}
    <div class="placed" {@attach placeBox(bounds(quad))}>
      <button
        aria-label="Remove box {index + 1}"
        title="Remove"
        onclick={() => api.removeRedaction({ id: page.id, index })}
      >
        <X size={14} />
      </button>
    </div>
  {/each}
</PageStage>

<Panel label="Redact">
  <div class="stack">
    <h2>Cover what must not be seen</h2>
    <p class="muted">Drag a box over it. Its pixels and its words are left out of every export, and out of search.</p>
    <div class="pair">
      <Button icon={SquareDashed} onclick={() => (drawing = [0.35, 0.47, 0.3, 0.04])}>Add a Box</Button>
      <CommandButton command="find">Find Words…</CommandButton>
    </div>
    {#if drawing}<p class="hint">Arrow keys move the box, and with Shift they size it. Enter covers.</p>{/if}
  </div>
  <div class="stack">
    <h2>Erase it from the library too</h2>
    <p class="muted">
      Until you make a box permanent, it can be taken off again, by you or by anyone with this library.
    </p>
    <Button variant="danger" disabled={redacted.length === 0} onclick={makePermanent}>Make Permanent…</Button>
  </div>
</Panel>

<style>
  h2 {
    margin-bottom: calc(-1 * var(--space-2));
    font-size: var(--text-body);
  }

  .placed {
    position: absolute;
    pointer-events: none;
  }

  button {
    position: absolute;
    top: -14px;
    right: -14px;
    display: grid;
    place-items: center;
    width: 24px;
    height: 24px;
    border-radius: 50%;
    background: var(--surface);
    box-shadow: var(--shadow-page);
    pointer-events: auto;
  }
</style>
