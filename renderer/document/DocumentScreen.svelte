<script lang="ts">
  import BookOpen from '@lucide/svelte/icons/book-open';
  import BookText from '@lucide/svelte/icons/book-text';
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import Crop from '@lucide/svelte/icons/crop';
  import Files from '@lucide/svelte/icons/files';
  import RotateCcw from '@lucide/svelte/icons/rotate-ccw';
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Share from '@lucide/svelte/icons/share';
  import Table from '@lucide/svelte/icons/table';
  import Trash from '@lucide/svelte/icons/trash-2';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import ZoomOut from '@lucide/svelte/icons/zoom-out';
  import { MENUS } from '#shared/app/commands';
  import type { DocumentSummary } from '#shared/app/library';
  import { THUMBNAIL_WIDTHS } from '#shared/app/settings';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { selection } from '../app/selection.svelte';
  import { settings } from '../app/settings.svelte';
  import DragHandle from '../export/DragHandle.svelte';
  import WaysIn from '../library/WaysIn.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { provideCommands } from '../ui/commands.svelte';
  import { isOverlayOpen } from '../ui/dialogs';
  import EmptyState from '../ui/EmptyState.svelte';
  import MenuButton from '../ui/MenuButton.svelte';
  import TitleField from '../ui/TitleField.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';
  import BookNote from './BookNote.svelte';
  import CheckButton from './CheckButton.svelte';
  import DetailsPanel from './DetailsPanel.svelte';
  import { DOCUMENT_MENU, documentCommands } from './document-commands';
  import { editPage, pageCommands } from './page-commands';
  import PageGrid from './PageGrid.svelte';

  const { document }: { document: DocumentSummary } = $props();
  const zoom = $derived(settings.current.gridZoom);
  const hasForms = $derived(library.pages.some(({ templateId }) => templateId !== null));
  const spreads = $derived(library.pages.filter(({ isSpread }) => isSpread).length);
  const isSingle = $derived(document.pages === 1);
  const selected = $derived(isSingle ? 0 : selection.ids.length);

  provideCommands(() => ({
    ...pageCommands(document.id),
    ...documentCommands(document),
    zoomIn: !isSingle && zoom < THUMBNAIL_WIDTHS.length - 1 && (() => settings.change({ gridZoom: zoom + 1 })),
    zoomOut: !isSingle && zoom > 0 && (() => settings.change({ gridZoom: zoom - 1 })),
  }));

  const leave = (): Promise<void> => navigation.go({ screen: 'library' });

  function keydown({ key, target, defaultPrevented }: KeyboardEvent): void {
    if (key === 'Escape' && !defaultPrevented && !isOverlayOpen() && !(target instanceof HTMLInputElement))
      void leave();
  }
</script>

<svelte:window onkeydown={keydown} />

<Toolbar>
  <div class="grow row">
    <span class="back"><Button variant="quiet" icon={ChevronLeft} label="Back to the library" onclick={leave} /></span>
    <TitleField
      label="Title"
      title={document.title}
      maxlength={500}
      onrename={(title) => api.changeDocuments({ ids: [document.id], change: { title } })}
    />
  </div>
  <WaysIn files="addFiles" />
  <CommandButton command="export" icon={Share} variant="primary">Export</CommandButton>
  <MenuButton label="More for this document" groups={DOCUMENT_MENU} />
</Toolbar>

{#if document.pages === 0}
  <EmptyState
    icon={Files}
    title="No pages yet"
    text="Scan some with the camera or add files. You can also drop or paste them here."
  />
{:else}
  <div class="bar row">
    <p class="summary muted">
      {selected > 0 ? `${selected} of ${document.pages} selected` : count(document.pages, 'page')}
    </p>
    <CommandButton command="editPage" icon={Crop} variant="quiet">Edit</CommandButton>
    <CommandButton command="rotateLeft" icon={RotateCcw} />
    <CommandButton command="rotateRight" icon={RotateCw} />
    <CommandButton command="trashPages" icon={Trash} />
    <MenuButton label="More for the selected pages" groups={MENUS.Page.slice(1)} />
    <span class="grow"></span>
    {#if spreads > 0}
      <CommandButton command="splitAllSpreads" icon={BookOpen}>Split {count(spreads, 'Spread')}</CommandButton>
    {/if}
    <CheckButton />
    {#if hasForms}<CommandButton command="answers" icon={Table} variant="quiet">Answers</CommandButton>{/if}
    <CommandButton command="read" icon={BookText} variant="quiet">Read</CommandButton>
    <DragHandle documentId={document.id} />
    {#if !isSingle}
      <CommandButton command="zoomOut" icon={ZoomOut} />
      <CommandButton command="zoomIn" icon={ZoomIn} />
    {/if}
  </div>
  {#if library.pages.some(({ recipe }) => recipe.book)}<BookNote documentId={document.id} />{/if}
  <div class={['workbench', { single: isSingle }]}>
    <div class="pages grow">
      <PageGrid thumbnailWidth={THUMBNAIL_WIDTHS[zoom]} fills={isSingle} onopen={(id) => editPage(document.id, id)} />
    </div>
    <DetailsPanel {document} />
  </div>
{/if}

<style>
  .bar {
    --control-height: 28px;
    gap: var(--space-1);
    padding: 6px var(--space-4);
    border-bottom: 1px solid var(--line);
  }

  .back {
    margin-left: calc(-1 * var(--space-2));
  }

  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .pages {
    display: flex;
    flex-direction: column;
  }

  .single .pages {
    background: var(--stage);
  }

  .summary {
    min-width: 116px;
    font-variant-numeric: tabular-nums;
  }
</style>
