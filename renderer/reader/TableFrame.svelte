<script lang="ts">
  import TableIcon from '@lucide/svelte/icons/table';
  import { widened } from '#shared/maths/geometry';
  import type { Table } from '#shared/tables/table';
  import { api } from '../app/api';
  import { toasts } from '../app/toasts.svelte';
  import { placeBox } from '../editor/shares';
  import Button from '../ui/Button.svelte';
  import { count } from '../ui/words';

  const { table }: { table: Table } = $props();

  async function copy(): Promise<void> {
    const { rows, doubtfulWords } = table;
    await api.copyTable(rows);
    const caveat = doubtfulWords > 0 ? ` ${count(doubtfulWords, 'word is', 'words are')} doubtful.` : '';
    toasts.show(`Copied ${count(rows.length, 'row')} of ${rows[0].length} cells.${caveat}`);
  }
</script>

<div {@attach placeBox(widened(table.box, 0.008, 0.005))}>
  <span><Button icon={TableIcon} label="Copy Table" onclick={copy} /></span>
</div>

<style>
  div {
    position: absolute;
    border-radius: 3px;
    pointer-events: none;
  }

  div:has(:global(button:is(:hover, :focus-visible))) {
    outline: 2px solid var(--outline);
  }

  span {
    position: absolute;
    top: 0;
    left: 100%;
    margin-left: var(--space-1);
    pointer-events: auto;
  }
</style>
