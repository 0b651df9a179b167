<script lang="ts">
  import { alphabetOf } from '#shared/forms/fields';
  import { absentFrom, pupilText, type Pupil } from '#shared/forms/roster';
  import { library } from '../../app/library.svelte';
  import { ReaderChoice } from '../../settings/reader-choice.svelte';
  import Button from '../../ui/Button.svelte';
  import type { Table } from './table.svelte';

  const { table, roster }: { table: Table; roster?: Pupil[] } = $props();

  const reader = new ReaderChoice();
  const isRead = $derived(table.rows.every(({ answers }) => answers));
  const absent = $derived(roster && isRead ? absentFrom(roster, table.rows) : []);
  const hasHandwriting = $derived(table.doubts.some((place) => table.cellAt(place)?.column.fields.some(alphabetOf)));

  $effect(() => {
    if (hasHandwriting && library.version) void reader.load();
  });

  async function fetchReader(): Promise<void> {
    await reader.use(true);
    await library.refresh();
  }
</script>

{#if hasHandwriting && reader.status?.bytesToFetch}
  <div class="note row" role="status">
    <p class="grow">
      {reader.error ?? 'Handwritten names and numbers can be read with a better reader, fetched once from its makers.'}
    </p>
    <Button onclick={fetchReader}>{reader.isFetching ? 'Stop' : 'Get the Reader'}</Button>
  </div>
{/if}
{#if absent.length > 0}
  <div class="note" role="status"><p>No sheet for {absent.map(pupilText).join(', ')}.</p></div>
{/if}

<style>
  .note {
    max-height: 84px;
    padding: var(--space-2) var(--space-4);
    overflow: auto;
    border-bottom: 1px solid var(--line);
    background: var(--warning-soft);
  }
</style>
