<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import SearchX from '@lucide/svelte/icons/search-x';
  import Share from '@lucide/svelte/icons/share';
  import SquarePen from '@lucide/svelte/icons/square-pen';
  import Tag from '@lucide/svelte/icons/tag';
  import Trash from '@lucide/svelte/icons/trash-2';
  import { activity } from '../app/activity.svelte';
  import { library } from '../app/library.svelte';
  import { settings } from '../app/settings.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { provideCommands } from '../ui/commands.svelte';
  import ContextArea from '../ui/ContextArea.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import MenuButton from '../ui/MenuButton.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';
  import { chosen } from './chosen.svelte';
  import DocumentGrid from './DocumentGrid.svelte';
  import DocumentTable from './DocumentTable.svelte';
  import FilterBar from './FilterBar.svelte';
  import { libraryCommands, redactAllHits, SELECTION_MENU } from './library-commands';
  import { shelf } from './shelf.svelte';
  import Sums from './Sums.svelte';
  import WaysIn from './WaysIn.svelte';

  const { shown, found } = $derived(shelf);
  const selected = $derived(chosen.documents.length);
  const waiting = $derived(activity.current.reading + activity.current.preparing);
  const unread = $derived(waiting > 0 ? ` The text of ${count(waiting, 'page')} is still being read.` : '');
  const all = $derived(count(library.documents.length, 'document'));

  provideCommands(libraryCommands);
</script>

<Toolbar>
  <h1 class="grow truncate">{shelf.saved?.name ?? 'Library'}</h1>
  <WaysIn files="openFiles" />
  <CommandButton command="exportMany" icon={Share} variant="primary">Export</CommandButton>
</Toolbar>

<FilterBar>
  {#if found && found.totalHits > 0 && shown.length > 0}
    <Button variant="quiet" icon={EyeOff} onclick={() => redactAllHits(found.query, unread)}>Redact All Hits…</Button>
  {/if}
</FilterBar>

{#if shown.length === 0}
  <EmptyState
    icon={SearchX}
    title={found?.ids.size === 0 ? 'No document has these words' : 'No document passes this filter'}
    text={(found?.ids.size === 0
      ? 'Try fewer words, or just the start of one.'
      : 'The others are still in the library.') + unread}
  >
    <CommandButton command="showLibrary">Show All</CommandButton>
  </EmptyState>
{:else}
  <ContextArea groups={SELECTION_MENU}>
    {#if settings.current.layout === 'table'}<DocumentTable />{:else}<DocumentGrid />{/if}
  </ContextArea>
{/if}

<footer class="row">
  <p class="muted" aria-live="polite">
    {#if selected > 0}{selected.toLocaleString('en')} of {shown.length.toLocaleString('en')} selected
    {:else if shelf.isFiltered}{shown.length.toLocaleString('en')} of {all}{:else}{all}{/if}
  </p>
  {#if selected > 0}
    <CommandButton command="editDetails" icon={SquarePen} variant="quiet">Edit</CommandButton>
    <CommandButton command="tag" icon={Tag} variant="quiet">Tags</CommandButton>
    <CommandButton command="trashDocument" icon={Trash} />
    <MenuButton label="More for the selected documents" groups={SELECTION_MENU} />
  {/if}
  <span class="grow"></span>
  <Sums
    documents={selected > 1 ? chosen.documents : shown}
    label={['Sum', 'Sum of all shown'].at(selected) ?? 'Sum of the selected'}
    onlacking={() => shelf.narrow({ lacksTotal: true })}
  />
</footer>

<style>
  footer {
    --control-height: 28px;
    flex: none;
    gap: var(--space-1);
    height: 42px;
    padding: 0 var(--space-5) 0 var(--space-4);
    border-top: 1px solid var(--line);
  }

  footer > p {
    flex: none;
    margin-right: var(--space-2);
    font-variant-numeric: tabular-nums;
  }
</style>
