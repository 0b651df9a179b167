<script lang="ts">
  import { untrack } from 'svelte';
  import type { CommandGroups } from '#shared/app/commands';
  import { clamp } from '#shared/maths/geometry';
  import { library } from '../app/library.svelte';
  import { selection } from '../app/selection.svelte';
  import ContextArea from '../ui/ContextArea.svelte';
  import { arrowDirection } from '../ui/drag';
  import { hasCommandKey } from '../ui/keys';
  import { ScrollWindow } from '../ui/scroll-window.svelte';
  import { count } from '../ui/words';
  import { GridLayout } from './grid-layout';
  import { pageDrag } from './page-drag.svelte';
  import PageCell from './PageCell.svelte';

  interface Props {
    thumbnailWidth: number;
    /** Its one page takes all the room. */
    fills?: boolean;
    /** A double click, or Enter. */
    onopen: (id: number) => void;
    /** A page has been chosen alone, by a click or an arrow key. */
    onpick?: (id: number) => void;
  }

  const { thumbnailWidth, fills = false, onopen, onpick }: Props = $props();

  const MENU: CommandGroups = [
    ['editPage', 'rotateLeft', 'rotateRight', 'wholePicture', 'splitSpread'],
    ['duplicate', 'moveTo', 'copyTo', 'splitDocument'],
    ['insertFiles', 'insertScans', 'retake'],
    ['copyText', 'saveAsTemplate', 'exportOriginals'],
    ['trashPages'],
  ];

  const scroller = new ScrollWindow();
  const { pages } = $derived(library);
  const layout = $derived(
    fills
      ? GridLayout.filling(scroller.width, scroller.height)
      : new GridLayout(scroller.width, thumbnailWidth, pages.length),
  );
  const [first, end] = $derived(scroller.rows(layout.cellHeight).map((row) => row * layout.columns));
  const cursor = $derived(pages.findIndex(({ id }) => id === selection.cursor));
  const isMeasured = $derived(scroller.width > 0);
  let grid: HTMLElement;

  $effect(() => {
    if (cursor >= 0 && isMeasured) untrack(() => scroller.reveal(layout.place(cursor)[1] - 12, layout.cellHeight + 24));
  });
  // Arriving on this screen should leave the keyboard somewhere useful, but never take it from the sidebar.
  $effect(() => {
    if (document.activeElement === document.body) grid.focus();
  });

  function pick(id: number): void {
    selection.set([id]);
    onpick?.(id);
  }

  function press(event: PointerEvent, id: number): void {
    if (event.shiftKey) return selection.extendTo(id);
    if (hasCommandKey(event)) return selection.toggle(id);
    if (!selection.has(id)) pick(id);
    // A finger scrolls the grid.
    if (event.button === 0 && event.pointerType !== 'touch')
      pageDrag.start(
        event,
        grid,
        () => layout,
        () => pick(id),
      );
  }

  function keydown(event: KeyboardEvent): void {
    const arrow = arrowDirection(event);
    const step = arrow ? arrow[0] + arrow[1] * layout.columns : { Home: -Infinity, End: Infinity }[event.key];
    const { id } = pages[clamp(cursor < 0 && arrow ? 0 : cursor + (step ?? 0), 0, pages.length - 1)];
    if (event.altKey) return;
    else if (event.key === 'Enter') onopen(id);
    else if (event.key === ' ') selection.toggle(id);
    else if (step === undefined) return;
    else if (event.shiftKey) selection.extendTo(id);
    else if (hasCommandKey(event)) selection.cursor = id;
    else pick(id);
    event.preventDefault();
  }
</script>

<ContextArea groups={MENU}>
  <div
    class="grid"
    role="listbox"
    tabindex="0"
    aria-label="Pages"
    aria-multiselectable="true"
    aria-activedescendant={cursor >= first && cursor < end ? `page-${pages[cursor].id}` : undefined}
    bind:this={grid}
    onkeydown={keydown}
    onfocus={() => cursor < 0 && first === 0 && (selection.cursor = pages.at(0)?.id)}
    {@attach scroller.attach}
  >
    <div
      class="sheet"
      role="presentation"
      style:height="{layout.height}px"
      onpointerdown={({ target, currentTarget }) => target === currentTarget && !onpick && selection.clear()}
    >
      {#each pages.slice(first, end) as page, offset (page.id)}
        <PageCell
          {page}
          index={first + offset}
          {layout}
          {fills}
          onpress={(event) => press(event, page.id)}
          onopen={() => onopen(page.id)}
        />
      {/each}
      {#if pageDrag.gap}
        <div
          class="gap"
          style:left="{pageDrag.gap.at[0]}px"
          style:top="{pageDrag.gap.at[1]}px"
          style:width="{layout.columns === 1 ? layout.cellWidth : 0}px"
          style:height="{layout.columns === 1 ? 0 : layout.cellHeight}px"
        ></div>
      {/if}
    </div>
  </div>
</ContextArea>

{#if pageDrag.pointer}
  <div class="carried" style:left="{pageDrag.pointer[0]}px" style:top="{pageDrag.pointer[1]}px">
    {count(selection.ids.length, 'page')}
  </div>
{/if}

<style>
  .grid {
    flex: 1;
    overflow: hidden auto;
    outline-offset: -2px;
    scrollbar-gutter: stable;
    scrollbar-width: thin;
  }

  .grid[aria-activedescendant] {
    outline: none;
  }

  .sheet {
    position: relative;
    min-height: 100%;
  }

  .gap {
    position: absolute;
    border-radius: 2px;
    outline: 1.5px solid var(--accent);
  }

  .carried {
    position: fixed;
    z-index: 30;
    margin: 14px;
    padding: 2px 10px;
    border-radius: 12px;
    background: var(--accent);
    color: var(--on-accent);
    font-weight: 600;
    white-space: nowrap;
    pointer-events: none;
  }
</style>
