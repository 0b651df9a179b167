import type { DocumentSummary } from '#shared/app/library';
import { clamp } from '#shared/maths/geometry';
import { runCommand } from '../ui/commands.svelte';
import { hasCommandKey } from '../ui/keys';
import { shelf } from './shelf.svelte';

/** The selected documents of the library's screen. */
class Chosen {
  /** Where the keyboard is. */
  cursorId = $state<number>();
  /** Where a range starts. */
  #anchorId?: number;
  #ids = $state.raw<ReadonlySet<number>>(new Set());

  /** In the order shown. One that a filter hides is not among them, so nothing unseen is ever changed. */
  readonly documents: DocumentSummary[] = $derived.by(() => {
    const ids = this.#ids;
    return ids.size === 0 ? [] : shelf.shown.filter(({ id }) => ids.has(id));
  });

  /** Its place among those shown, or -1. */
  readonly cursor: number = $derived(placeOf(this.cursorId));

  has(id: number): boolean {
    return this.#ids.has(id);
  }

  set(ids: readonly number[], cursorId = ids.at(0)): void {
    this.#ids = new Set(ids);
    this.cursorId = this.#anchorId = cursorId;
  }

  toggle(id: number): void {
    this.set(this.has(id) ? [...this.#ids].filter((other) => other !== id) : [...this.#ids, id], id);
  }

  press(event: MouseEvent, id: number): void {
    if (event.shiftKey) this.#extendTo(id);
    else if (hasCommandKey(event)) this.toggle(id);
    // The context menu is for the whole selection.
    else if (event.button === 0 || !this.has(id)) this.set([id]);
  }

  /** `step` is how far an arrow key goes, and `screenful` how far Page Down does. */
  keydown(event: KeyboardEvent, step: number | undefined, screenful: number): void {
    const jump = step ?? { Home: -Infinity, End: Infinity, PageUp: -screenful, PageDown: screenful }[event.key];
    const { id } =
      shelf.shown[clamp(this.cursor < 0 && step ? 0 : this.cursor + (jump ?? 0), 0, shelf.shown.length - 1)];
    if (event.altKey) return;
    else if (event.key === 'Enter') runCommand('openDocument');
    else if (event.key === 'Escape') this.set([], this.cursorId);
    else if (event.key === ' ') this.toggle(id);
    else if (event.key === 'Delete' || event.key === 'Backspace') runCommand('trashDocument');
    else if (jump === undefined) return;
    else if (event.shiftKey) this.#extendTo(id);
    else if (hasCommandKey(event)) this.cursorId = id;
    else this.set([id]);
    event.preventDefault();
  }

  #extendTo(id: number): void {
    const anchorId = placeOf(this.#anchorId) < 0 ? id : this.#anchorId;
    const [from, to] = [placeOf(anchorId), placeOf(id)].sort((a, b) => a - b);
    this.set(
      shelf.shown.slice(from, to + 1).map((document) => document.id),
      id,
    );
    this.#anchorId = anchorId;
  }
}

function placeOf(id: number | undefined): number {
  return id === undefined ? -1 : shelf.shown.findIndex((document) => document.id === id);
}

export const chosen = new Chosen();
