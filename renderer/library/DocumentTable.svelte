<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import { clamp } from '#shared/maths/geometry';
  import { api } from '../app/api';
  import { provideCommands, runCommand } from '../ui/commands.svelte';
  import { arrowDirection } from '../ui/drag';
  import { loaded } from '../ui/loaded.svelte';
  import { ScrollWindow } from '../ui/scroll-window.svelte';
  import { chosen } from './chosen.svelte';
  import DocumentRow from './DocumentRow.svelte';
  import type { Field } from './fields';
  import { keepPlace, takeIdleFocus } from './scrolling.svelte';
  import { shelf } from './shelf.svelte';
  import { SORTS } from './sorting';

  const [ROW_HEIGHT, HEADER_HEIGHT] = [52, 32];
  const FIELDS: Field[] = ['date', 'sender', 'title', 'total'];
  const COLUMNS = [...FIELDS, 'tags', 'pages'] as const;

  const scroller = new ScrollWindow();
  const { shown, found } = $derived(shelf);
  const [first, end] = $derived(scroller.rows(ROW_HEIGHT));
  const rows = $derived(shown.slice(first, end));
  const isDescending = $derived(SORTS[shelf.sort].isDescending !== shelf.isReversed);
  const areAllChosen = $derived(chosen.documents.length === shown.length);
  const hits = loaded(
    () => found && { query: found.query, documentIds: rows.map(({ id }) => id), totalHits: found.totalHits },
    (request) => api.firstHits(request),
  );

  let table: HTMLElement;
  /** The column that F2 edits. */
  let column = $state<Field>('title');
  let editingId = $state<number>();

  keepPlace(scroller, 'table', (index) => [index * ROW_HEIGHT, ROW_HEIGHT + HEADER_HEIGHT]);
  provideCommands(() => ({ rename: chosen.cursor >= 0 && (() => edit(shown[chosen.cursor].id, column)) }));

  function edit(id: number | undefined, field: Field): void {
    // Moving the focus saves what has been typed.
    table.focus();
    [editingId, column] = [id, field];
    if (id !== undefined && chosen.cursor >= 0) scroller.reveal(chosen.cursor * ROW_HEIGHT, ROW_HEIGHT + HEADER_HEIGHT);
  }

  function keydown(event: KeyboardEvent): void {
    const [across = 0, down = 0] = arrowDirection(event) ?? [];
    const beside = (step: number): Field => FIELDS[clamp(FIELDS.indexOf(column) + step, 0, FIELDS.length - 1)];
    if (editingId !== undefined && event.key === 'Tab') {
      const next = beside(event.shiftKey ? -1 : 1);
      edit(next === column ? undefined : editingId, next);
    } else if (event.target !== table) return;
    else if (across !== 0) column = beside(across);
    else return chosen.keydown(event, down || undefined, Math.floor(scroller.height / ROW_HEIGHT) - 1);
    event.preventDefault();
  }
</script>

<div
  class="table"
  role="grid"
  tabindex="0"
  aria-label="Documents"
  aria-multiselectable="true"
  aria-rowcount={shown.length + 1}
  aria-activedescendant={chosen.cursor >= first && chosen.cursor < end
    ? `document-${chosen.cursorId}-${column}`
    : undefined}
  bind:this={table}
  onkeydown={keydown}
  onfocusout={({ target }) => target instanceof HTMLInputElement && (editingId = undefined)}
  {@attach scroller.attach}
  {@attach takeIdleFocus}
>
  <div class="header" role="row" aria-rowindex="1" style:height="{HEADER_HEIGHT}px">
    <div role="columnheader">
      <input
        type="checkbox"
        tabindex="-1"
        aria-label="Select all"
        checked={areAllChosen}
        indeterminate={!areAllChosen && chosen.documents.length > 0}
        onchange={() => (areAllChosen ? chosen.set([]) : runCommand('selectAll'))}
        onfocus={() => table.focus()}
      />
    </div>
    {#each COLUMNS as sort (sort)}
      {@const isSorted = shelf.sort === sort}
      <div
        role="columnheader"
        class={sort}
        aria-sort={isSorted ? (isDescending ? 'descending' : 'ascending') : undefined}
      >
        <button tabindex="-1" onclick={() => shelf.sortBy(sort)} onfocus={() => table.focus()}>
          {SORTS[sort].label}
          {#if isSorted && isDescending}<ArrowDown size={12} />{:else if isSorted}<ArrowUp size={12} />{/if}
        </button>
      </div>
    {/each}
  </div>
  <div role="rowgroup" style:height="{shown.length * ROW_HEIGHT}px" style:padding-top="{first * ROW_HEIGHT}px">
    {#each rows as document, offset (document.id)}
      <DocumentRow
        {document}
        index={first + offset}
        height={ROW_HEIGHT}
        hit={found && hits.value?.find(({ documentId }) => documentId === document.id)}
        column={chosen.cursorId === document.id ? column : undefined}
        isEditing={editingId === document.id}
        onedit={(field) => edit(document.id, field)}
        ondone={() => table.focus()}
      />
    {/each}
  </div>
</div>

<style>
  .table {
    --columns: 84px clamp(108px, 12cqw, 130px) minmax(80px, 3fr) minmax(60px, 3.6fr) clamp(88px, 11cqw, 130px)
      minmax(80px, 2.4fr) 58px;
    flex: 1;
    container-type: inline-size;
    overflow: hidden auto;
    border-top: 1px solid var(--line);
    background: var(--surface);
    outline-offset: -2px;
    scrollbar-gutter: stable;
    scrollbar-width: thin;
  }

  .table[aria-activedescendant] {
    outline: none;
  }

  .header {
    position: sticky;
    top: 0;
    z-index: 1;
    display: grid;
    grid-template-columns: var(--columns);
    border-bottom: 1px solid var(--line);
    background: var(--surface);
    color: var(--text-muted);
    font-size: var(--text-small);
    font-weight: 600;
  }

  [role='columnheader'] {
    display: flex;
    align-items: center;
    min-width: 0;
  }

  input {
    width: 14px;
    height: 14px;
    margin: 0 0 0 var(--space-4);
  }

  button {
    display: flex;
    flex: 1;
    align-items: center;
    gap: 3px;
    height: 100%;
    padding: 0 var(--space-2);
  }

  button:hover,
  [aria-sort] {
    color: var(--text);
  }

  :is(.total, .pages) button {
    flex-direction: row-reverse;
  }

  .tags button {
    padding-left: var(--space-4);
  }

  .pages button {
    padding: 0 var(--space-3) 0 0;
  }
</style>
