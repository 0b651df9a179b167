<script lang="ts">
  import FolderSync from '@lucide/svelte/icons/folder-sync';
  import LayoutTemplate from '@lucide/svelte/icons/layout-template';
  import LibraryBig from '@lucide/svelte/icons/library-big';
  import Plus from '@lucide/svelte/icons/plus';
  import ScanEye from '@lucide/svelte/icons/scan-eye';
  import Search from '@lucide/svelte/icons/search';
  import Settings from '@lucide/svelte/icons/settings';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { countUnchecked } from '#shared/app/library';
  import { activity } from '../app/activity.svelte';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { settings } from '../app/settings.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { runCommand } from '../ui/commands.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import { count } from '../ui/words';
  import DocumentList from './DocumentList.svelte';
  import Place from './Place.svelte';
  import { search } from './search.svelte';
  import { shelf } from './shelf.svelte';
  import Shortcuts from './Shortcuts.svelte';
  import SidebarEdge from './SidebarEdge.svelte';

  const { preparing, reading, mirroring, mirrorTrouble, watchTroubles } = $derived(activity.current);
  const { screen } = $derived(navigation.view);
  const unchecked = $derived(library.documents.reduce((sum, document) => sum + countUnchecked(document), 0));
  const busy = $derived.by(() => {
    if (preparing > 0) return `Flattening ${count(preparing, 'page')}`;
    if (reading > 0) return `Reading the text of ${count(reading, 'page')}`;
    return mirroring > 0 ? `Mirroring ${count(mirroring, 'document')}` : '';
  });
  let field: HTMLInputElement;

  $effect(() => {
    if (!search.wantsFocus) return;
    field.focus();
    field.select();
    search.wantsFocus = false;
  });

  function find(query: string): void {
    search.query = query;
    if (search.active && screen !== 'library') void navigation.go({ screen: 'library' });
  }

  function keydown(event: KeyboardEvent): void {
    if (event.key !== 'Enter' && event.key !== 'ArrowDown') return;
    event.preventDefault();
    find(search.query);
    document.querySelector<HTMLElement>('main [aria-label=Documents]')?.focus();
  }
</script>

<nav aria-label="Library" style:width="{settings.current.sidebarWidth}px">
  <div class="top row">
    <label class="search grow">
      <Search size={15} />
      <input
        type="search"
        placeholder="Search"
        aria-label="Search the library"
        maxlength="500"
        bind:this={field}
        bind:value={() => search.query, find}
        onkeydown={keydown}
      />
    </label>
    <CommandButton command="newDocument" icon={Plus} />
  </div>

  <ul class="main">
    <Place
      label="Library"
      icon={LibraryBig}
      count={library.documents.length}
      isCurrent={screen === 'library' && !shelf.saved && !shelf.filter.tags}
      onclick={() => runCommand('showLibrary')}
    />
    <Place
      label="To Check"
      icon={ScanEye}
      count={unchecked}
      isWarning
      isCurrent={screen === 'check'}
      onclick={() => runCommand('showChecks')}
    />
  </ul>

  {#if navigation.documentId}<DocumentList />{:else}<Shortcuts />{/if}

  {#if busy}<p class="busy hint row"><Spinner size={12} />{busy}</p>{/if}
  <ul class="others">
    <Place
      label="Folders"
      icon={FolderSync}
      count={watchTroubles + (mirrorTrouble ? 1 : 0)}
      isWarning
      isCurrent={screen === 'folders'}
      onclick={() => runCommand('showFolders')}
    />
    <Place
      label="Templates"
      icon={LayoutTemplate}
      isCurrent={screen === 'templates'}
      onclick={() => runCommand('showTemplates')}
    />
    <Place label="Trash" icon={Trash} isCurrent={screen === 'trash'} onclick={() => runCommand('showTrash')} />
    <Place label="Settings" icon={Settings} onclick={() => runCommand('settings')} />
  </ul>
  <SidebarEdge />
</nav>

<style>
  nav {
    position: relative;
    display: flex;
    flex: none;
    flex-direction: column;
    /* What the screens beside it need. */
    max-width: calc(100vw - 660px);
    border-right: 1px solid var(--line);
    background: var(--sidebar);
  }

  .top {
    flex: none;
    height: var(--bar-height);
    padding: 0 var(--space-2) 0 var(--space-3);
  }

  .search {
    display: grid;
    align-items: center;
    color: var(--text-muted);
  }

  .search > :global(*) {
    grid-area: 1 / 1;
  }

  .search :global(svg) {
    z-index: 1;
    margin-left: 9px;
  }

  input {
    width: 100%;
    padding-left: 30px;
    border-color: var(--line);
    color: var(--text);
  }

  .busy {
    padding: var(--space-2) var(--space-4);
  }

  .main {
    padding: 0 var(--space-2) var(--space-2);
  }

  .others {
    padding: var(--space-2);
    border-top: 1px solid var(--line);
  }
</style>
