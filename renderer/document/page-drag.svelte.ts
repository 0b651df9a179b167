import { clamp, distance, type Point } from '#shared/maths/geometry';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { navigation } from '../app/navigation.svelte';
import { selection } from '../app/selection.svelte';
import { followDrag } from '../ui/drag';
import type { GridLayout } from './grid-layout';
import { sendPages } from './page-commands';

/** Screen pixels that a press must travel before it is a drag and no longer a click. */
const DRAG_START = 6;

/** Screen pixels from the grid's top or bottom within which a drag scrolls it. */
const SCROLL_ZONE = 48;

/** Selected pages on their way to another place in the grid, or to a document in the sidebar. */
class PageDrag {
  pointer = $state.raw<Point>();
  gap = $state.raw<ReturnType<GridLayout['gapAt']>>();
  overDocument = $state<number>();

  /** `onclick` runs if the press ends without having become a drag. */
  start(press: PointerEvent, grid: HTMLElement, layout: () => GridLayout, onclick: () => void): void {
    let copy = false;
    const track = (): void => {
      if (!this.pointer) return;
      this.#aim(this.pointer, grid, layout());
      requestAnimationFrame(track);
    };
    followDrag(press, {
      move: ({ clientX, clientY, altKey }) => {
        const wasDragging = this.pointer !== undefined;
        if (!wasDragging && distance([clientX, clientY], [press.clientX, press.clientY]) < DRAG_START) return;
        [this.pointer, copy] = [[clientX, clientY], altKey];
        if (!wasDragging) track();
      },
      end: (cancelled) => {
        if (!cancelled && this.pointer) this.#drop(this.pointer, grid, layout(), copy);
        else if (!cancelled) onclick();
        this.pointer = this.gap = this.overDocument = undefined;
      },
    });
  }

  #aim([x, y]: Point, grid: HTMLElement, layout: GridLayout): void {
    const { left, top, right, bottom } = grid.getBoundingClientRect();
    const isInGrid = x >= left && x <= right;
    if (isInGrid) grid.scrollTop += (y - clamp(y, top + SCROLL_ZONE, bottom - SCROLL_ZONE)) / 3;
    this.gap = isInGrid ? layout.gapAt([x - left, y - top + grid.scrollTop]) : undefined;
    const id = Number(document.elementFromPoint(x, y)?.closest<HTMLElement>('[data-document-id]')?.dataset.documentId);
    this.overDocument = id && id !== navigation.documentId ? id : undefined;
  }

  #drop(pointer: Point, grid: HTMLElement, layout: GridLayout, copy: boolean): void {
    this.#aim(pointer, grid, layout);
    const [{ documentId }, { ids }] = [navigation, selection];
    if (this.overDocument) void sendPages(ids, this.overDocument, copy);
    else if (this.gap && documentId)
      void api.movePages({ ids, to: { documentId, before: library.pages.at(this.gap.index)?.id } });
  }
}

export const pageDrag = new PageDrag();
