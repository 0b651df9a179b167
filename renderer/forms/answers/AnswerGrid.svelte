<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import Pencil from '@lucide/svelte/icons/pencil';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import X from '@lucide/svelte/icons/x';
  import type { Column } from '#shared/forms/columns';
  import { answerKind, fieldBounds } from '#shared/forms/fields';
  import { isDoubtful, valueText } from '#shared/forms/reading';
  import { firstPage } from '#shared/forms/rows';
  import { clamp } from '#shared/maths/geometry';
  import { arrowDirection } from '../../ui/drag';
  import { ScrollWindow } from '../../ui/scroll-window.svelte';
  import AnswerCrop from './AnswerCrop.svelte';
  import { isChecked, type Cell } from './cell';
  import { pageNumbers, type Place, type Table } from './table.svelte';

  const { table, isScored, onedit }: { table: Table; isScored: boolean; onedit: () => void } = $props();

  const ROW_HEIGHT = 34;
  const PAGE_ROWS = 10;

  const scroller = new ScrollWindow();
  const [first, end] = $derived(scroller.rows(ROW_HEIGHT));
  const selectedRow = $derived(table.selected[0]);
  const selectedColumn = $derived(table.selected[1]);
  const widths = $derived(table.columns.map(columnWidth));
  const hasPupils = $derived(table.rows.some(({ pupil }) => pupil !== undefined));
  const firstWidth = $derived(
    (table.rows.some(({ pages }) => pages.length > 1) ? 104 : 72) + (isScored ? 84 : 0) + (hasPupils ? 150 : 0),
  );
  const idOf = ([row, column]: Place): string => `answer-${row}-${column}`;
  let grid: HTMLElement;

  export function focus(): void {
    grid.focus();
  }

  $effect(() => {
    // The heading covers one row.
    scroller.reveal(selectedRow * ROW_HEIGHT, 2 * ROW_HEIGHT);
    document
      .getElementById(idOf([selectedRow, selectedColumn]))
      ?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  });

  /** In pixels: room for the heading and for one value with its flag. */
  function columnWidth({ name, fields: [field], isJoined }: Column): number {
    const longestValue = field.type === 'choice' ? Math.max(...field.options.map(({ value }) => value.length)) : 0;
    const letters = Math.max(name.length + (isScored ? 4 : 0), longestValue + 2);
    return isJoined || ['text', 'picture'].includes(answerKind(field))
      ? 180
      : clamp(28 + 8 * letters, isScored ? 92 : 72, 180);
  }

  function keydown(event: KeyboardEvent): void {
    const jumps: Record<string, Place | undefined> = {
      Home: [-table.columns.length, 0],
      End: [table.columns.length, 0],
      PageUp: [0, -PAGE_ROWS],
      PageDown: [0, PAGE_ROWS],
    };
    const step = arrowDirection(event) ?? jumps[event.key];
    if (step) table.moveBy(step[1], step[0]);
    else if (event.key === 'Enter') onedit();
    else return;
    event.preventDefault();
  }

  /** What every cell has. Keys go to the grid, which names its selected cell. */
  function cell(place: Place): object {
    return {
      id: idOf(place),
      'aria-selected': place[0] === selectedRow && place[1] === selectedColumn,
      onpointerdown: () => table.select(place),
      ondblclick: onedit,
    };
  }
</script>

{#snippet content(shown: Cell)}
  {@const { page, column, answer, result } = shown}
  {#if answer.redacted}
    <span class="truncate muted">Redacted</span>
  {:else if answerKind(column.fields[0]) === 'picture' || (answer.doubt === 'unreadable' && answer.value === '')}
    <span class="picture"><AnswerCrop {page} box={fieldBounds(column.fields[0])} alt="A picture" /></span>
  {:else if typeof answer.value === 'boolean'}
    {#if answer.value}<Check size={15} />{/if}<span class="unseen">{answer.value ? 'Ticked' : 'Not ticked'}</span>
  {:else}
    <span class="truncate">{valueText(answer.value)}</span>
  {/if}
  {#if result && result !== 'right'}
    <span class="wrong"><X size={13} /><span class="unseen">, not right</span></span>
  {/if}
  {#if isDoubtful(answer)}
    <span class="flag"><TriangleAlert size={13} /><span class="unseen">, doubtful</span></span>
  {:else if isChecked(shown)}
    <span class="flag muted"><Pencil size={12} /><span class="unseen">, checked by you</span></span>
  {/if}
{/snippet}

<div
  bind:this={grid}
  role="grid"
  tabindex="0"
  aria-label="Answers"
  aria-rowcount={table.rows.length + 1}
  aria-activedescendant={selectedRow >= first && selectedRow < end ? idOf([selectedRow, selectedColumn]) : undefined}
  style:--row-height="{ROW_HEIGHT}px"
  style:--first="{firstWidth}px"
  style:--columns="var(--first) {widths.map((width) => `${width}px`).join(' ')}"
  onkeydown={keydown}
  {@attach scroller.attach}
>
  <div role="row" class="heading" aria-rowindex="1">
    <div role="columnheader">
      {hasPupils ? 'Page and pupil' : 'Page'}{#if isScored}<span class="flag">Score</span>{/if}
    </div>
    {#each table.columns as { name } (name)}
      {@const share = table.shareRight(name)}
      <div role="columnheader" title={name}>
        <span class="truncate">{name}</span>
        {#if share !== undefined}<span class="flag share">
            {Math.round(100 * share)}%<span class="unseen">right</span>
          </span>{/if}
      </div>
    {/each}
  </div>
  <div role="rowgroup" style:height="{table.rows.length * ROW_HEIGHT}px" style:padding-top="{first * ROW_HEIGHT}px">
    {#each table.rows.slice(first, end) as sheet, offset (firstPage(sheet.pages).id)}
      {@const { answers, reason, warning, missingPages, score, pupil, pupilDoubt } = sheet}
      {@const row = first + offset}
      <div role="row" aria-rowindex={row + 2} aria-busy={answers === null}>
        <div role="rowheader" {...cell([row, 0])}>
          <span class="truncate">
            {pageNumbers(sheet)}
            {#if pupil}<span class="pupil">{pupil.name || pupil.number}</span>{/if}
          </span>
          {#if reason ?? warning ?? missingPages ?? pupilDoubt}<span class="warned">
              <TriangleAlert size={13} /><span class="unseen">, needs a look</span>
            </span>{/if}
          {#if isScored && answers}<span class="flag score">{score ? `${score.points} / ${score.of}` : '–'}</span>{/if}
        </div>
        {#if reason}
          <div role="gridcell" class="whole muted" aria-colspan={table.columns.length} {...cell([row, 1])}>
            Not aligned
          </div>
        {:else}
          {#each table.columns as { name }, index (name)}
            {@const found = table.cellAt([row, index + 1])}
            <div role="gridcell" class={{ doubtful: found && isDoubtful(found.answer) }} {...cell([row, index + 1])}>
              {#if found}{@render content(found)}{:else if answers === null}<span class="muted">…</span>{/if}
            </div>
          {/each}
        {/if}
      </div>
    {/each}
  </div>
</div>

<style>
  [role='grid'] {
    flex: 1;
    min-width: 0;
    overflow: auto;
    scroll-padding: var(--row-height) 0 0 var(--first);
    outline: none;
    background: var(--surface);
    font-variant-numeric: tabular-nums;
  }

  [role='row'] {
    display: grid;
    grid-template-columns: var(--columns);
    width: max-content;
    min-width: 100%;
    height: var(--row-height);
    border-bottom: 1px solid var(--line);
  }

  [role='row'] > div {
    position: relative;
    display: flex;
    align-items: center;
    gap: var(--space-1);
    min-width: 0;
    padding: 0 var(--space-3);
    border-right: 1px solid var(--line);
  }

  .heading,
  [role='row'] > div:first-child {
    position: sticky;
    z-index: 1;
    background: var(--canvas);
    color: var(--text-muted);
  }

  [role='row'] > div:first-child {
    left: 0;
  }

  .heading {
    top: 0;
    z-index: 2;
    font-size: var(--text-small);
    font-weight: 600;
  }

  .whole {
    grid-column: 2 / -1;
  }

  .flag {
    display: flex;
    margin-left: auto;
  }

  .wrong,
  .warned {
    display: flex;
  }

  .wrong {
    color: var(--danger);
  }

  .picture {
    display: flex;
    flex: 1;
    min-width: 0;
    height: calc(var(--row-height) - 4px);
  }

  .pupil {
    margin-left: var(--space-2);
    color: var(--text);
  }

  .share {
    font-weight: 400;
  }

  .score {
    color: var(--text);
    font-weight: 600;
    white-space: nowrap;
  }

  .doubtful {
    background: var(--warning-soft);
  }

  .doubtful,
  .warned {
    color: var(--warning);
  }

  [role='grid'] :global([aria-selected='true']) {
    outline: 2px solid var(--line-strong);
    outline-offset: -2px;
  }

  [role='grid']:focus :global([aria-selected='true']) {
    outline-color: var(--accent);
  }
</style>
