import { untrack } from 'svelte';
import type { ScrollWindow } from '../ui/scroll-window.svelte';
import { chosen } from './chosen.svelte';
import { shelf } from './shelf.svelte';

/**
 * Opens a layout where it was left, starts a new list at its top, and follows the keyboard. A document that only moves,
 * as others are read, does not pull the view after it.
 */
export function keepPlace(
  scroller: ScrollWindow,
  layout: 'table' | 'grid',
  stretchOf: (index: number) => [top: number, height: number],
): void {
  const isMeasured = $derived(scroller.width > 0);
  const order = $derived(JSON.stringify([shelf.filter, shelf.found?.query, shelf.sort, shelf.isReversed]));
  let last: { order: string; cursorId?: number } | undefined;

  $effect(() => {
    const now = { order, cursorId: chosen.cursorId };
    if (!isMeasured) return;
    untrack(() => {
      if (!last) scroller.top = shelf.scrolled.order === now.order ? shelf.scrolled[layout] : 0;
      else if (last.order !== now.order) scroller.top = 0;
      if (chosen.cursor >= 0 && (last ?? now).order === now.order) scroller.reveal(...stretchOf(chosen.cursor));
      last = now;
    });
  });
  $effect(() => {
    const { top } = scroller;
    if (last) Object.assign(shelf.scrolled, { [layout]: top, order: last.order });
  });
}

/** Arriving on the screen should leave the keyboard somewhere useful, but never take it from the search field. */
export function takeIdleFocus(element: HTMLElement): void {
  if (document.activeElement === document.body) element.focus();
}
