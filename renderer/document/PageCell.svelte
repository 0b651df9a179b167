<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { selection } from '../app/selection.svelte';
  import Badge from '../ui/Badge.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import type { GridLayout } from './grid-layout';
  import { pageDrag } from './page-drag.svelte';
  import { flagsOf, reviewText } from './page-flags';

  interface Props {
    page: PageSummary;
    index: number;
    layout: GridLayout;
    /** It is the only page, and is shown large. */
    fills: boolean;
    onpress: (event: PointerEvent) => void;
    onopen: () => void;
  }

  const { page, index, layout, fills, onpress, onopen }: Props = $props();
  const [left, top] = $derived(layout.place(index));
  const flags = $derived(flagsOf(page));
  const selected = $derived(selection.has(page.id));
</script>

<!-- svelte-ignore a11y_interactive_supports_focus (the grid holds the focus) -->
<div
  id="page-{page.id}"
  class={['cell', { fills, cursor: selection.cursor === page.id, lifted: selected && pageDrag.pointer }]}
  style:left="{left}px"
  style:top="{top}px"
  style:width="{layout.cellWidth}px"
  style:height="{layout.cellHeight}px"
  role="option"
  aria-label={[`Page ${index + 1}`, page.name, ...flags.map(({ text }) => text)].join(', ')}
  title={reviewText(page) || undefined}
  aria-selected={selected}
  aria-busy={page.pending}
  aria-posinset={index + 1}
  aria-setsize={layout.count}
  onpointerdown={onpress}
  ondblclick={onopen}
>
  <Thumbnail {page} width={layout.boxWidth} height={layout.boxHeight} isSharp={fills} />
  <div class="caption">
    {#if !fills}<span class="number">{index + 1}</span>{/if}
    {#each flags.slice(0, 1) as { text, tone } (text)}<Badge {tone}>{text}</Badge>{/each}
  </div>
</div>

<style>
  .cell {
    position: absolute;
    display: flex;
    flex-direction: column;
    align-items: center;
    gap: var(--space-2);
    padding-top: 10px;
    border: 2px solid transparent;
    border-radius: var(--radius-large);
    background-clip: padding-box;
    outline-offset: -3px;
  }

  .cell:hover {
    background-color: var(--hover);
  }

  .cell[aria-selected='true'] {
    background-color: var(--accent-soft);
  }

  :global(:focus-visible) > :global(*) > .cursor {
    outline: 2px solid var(--accent);
  }

  .cell.cell.fills {
    padding-top: 22px;
    background: none;
    outline: none;
  }

  .lifted {
    opacity: 0.4;
  }

  .caption {
    display: flex;
    gap: var(--space-1);
    max-width: calc(100% - var(--space-2));
  }

  .number {
    padding: 0 7px;
    border-radius: 9px;
    color: var(--text-muted);
    font-size: var(--text-small);
    line-height: 18px;
  }

  [aria-selected='true'] .number {
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
  }
</style>
