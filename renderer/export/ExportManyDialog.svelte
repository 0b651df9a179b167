<script lang="ts">
  import ScanEye from '@lucide/svelte/icons/scan-eye';
  import { untrack } from 'svelte';
  import { countUnchecked, type DocumentSummary } from '#shared/app/library';
  import { activity } from '../app/activity.svelte';
  import { api } from '../app/api';
  import { navigation } from '../app/navigation.svelte';
  import { settings } from '../app/settings.svelte';
  import { checkQueue } from '../library/check/queue.svelte';
  import { chosen } from '../library/chosen.svelte';
  import { shelf } from '../library/shelf.svelte';
  import Sums from '../library/Sums.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Segmented from '../ui/Segmented.svelte';
  import Select from '../ui/Select.svelte';
  import { count } from '../ui/words';
  import { announceExport } from './announce';
  import LossesNote from './LossesNote.svelte';

  /** One selected row may only be where the person last clicked, so it counts if they asked from there. */
  const { prefersSelected = false, close }: { prefersSelected?: boolean; close: () => void } = $props();

  const MOST_NAMED = 5;
  const SHAPES = [
    { value: 'each', label: 'A PDF for each' },
    { value: 'together', label: 'One PDF with bookmarks' },
  ] as const;
  const LISTS = [
    { value: 'xlsx', label: 'Excel (XLSX)' },
    { value: 'csv', label: 'CSV' },
    { value: 'none', label: 'None' },
  ] as const;

  const withPages = (documents: readonly DocumentSummary[]): DocumentSummary[] =>
    documents.filter(({ pages }) => pages > 0);
  const shown = $derived(withPages(shelf.shown));
  const selected = $derived(navigation.view.screen === 'library' ? withPages(chosen.documents) : []);

  const wishes = $state({ ...settings.current.exportMany });
  let scope = $state<'shown' | 'selected'>(
    untrack(() => (selected.length > (prefersSelected ? 0 : 1) ? 'selected' : 'shown')),
  );

  const documents = $derived(scope === 'selected' ? selected : shown);
  const wholes = $derived(documents.map(({ id }) => ({ documentId: id })));
  const unchecked = $derived(documents.filter((document) => countUnchecked(document) > 0));
  const unread = $derived(activity.current.preparing + activity.current.reading);
  const scopes = $derived([
    { value: 'shown', label: `All ${shown.length} ${shelf.isFiltered ? 'that are shown' : 'in the library'}` },
    { value: 'selected', label: `The ${selected.length} selected` },
  ] as const);

  function check(): Promise<void> {
    const ids = unchecked.map(({ id }) => id);
    close();
    return checkQueue.open(ids);
  }

  async function start(): Promise<void> {
    // An accountant reads from January on. Those with no date come last.
    const inOrder = documents.toSorted((a, b) => (a.date ?? 'x').localeCompare(b.date ?? 'x') || a.id - b.id);
    const exportMany = $state.snapshot(wishes);
    const request = { ...exportMany, ids: inOrder.map(({ id }) => id), name: shelf.name.slice(0, 500) || 'Documents' };
    settings.change({ exportMany });
    close();
    announceExport(await api.exportDocuments(request));
  }
</script>

<Dialog
  title="Export {count(documents.length, 'document')}"
  description="By date, with the quality and paper of your last export."
  width={500}
  onclose={close}
  onsubmit={start}
>
  {#if unchecked.length > 0}
    <div class="unchecked" role="status">
      <div class="row">
        <strong class="grow">{count(unchecked.length, 'document is', 'documents are')} unchecked</strong>
        <Button icon={ScanEye} onclick={check}>Check</Button>
      </div>
      <ul>
        {#each unchecked.slice(0, MOST_NAMED) as { id, title, doubts, flagged } (id)}
          <li class="row">
            <span class="grow truncate">{title}</span>
            <span class="hint">{[...(flagged > 0 ? [count(flagged, 'page')] : []), ...doubts].join(', ')}</span>
          </li>
        {/each}
        {#if unchecked.length > MOST_NAMED}<li class="hint">and {unchecked.length - MOST_NAMED} more</li>{/if}
      </ul>
    </div>
  {/if}
  <LossesNote request={{ files: wishes.together ? [wholes] : wholes.map((whole) => [whole]) }} />
  {#if unread > 0}
    <p class="hint">
      {count(unread, 'page is', 'pages are')} still being read, and may yet belong here or need a check.
    </p>
  {/if}
  <Segmented
    label="Files"
    options={SHAPES}
    value={wishes.together ? 'together' : 'each'}
    onchange={(shape) => (wishes.together = shape === 'together')}
  />
  {#if selected.length > 0 && selected.length < shown.length}<Select
      label="Documents"
      options={scopes}
      bind:value={scope}
    />{/if}
  <Select label="List of date, sender, total and file" options={LISTS} bind:value={wishes.list} />
  <div class="sums"><Sums {documents} /></div>
  {#snippet actions()}
    <p class="grow muted">
      {count(
        documents.reduce((sum, { pages }) => sum + pages, 0),
        'page',
      )}
    </p>
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={documents.length === 0}>Export…</Button>
  {/snippet}
</Dialog>

<style>
  .unchecked {
    --control-height: 28px;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--warning-soft);
  }

  ul {
    margin-top: var(--space-1);
  }

  .sums {
    display: flex;
    justify-content: flex-end;
  }
</style>
