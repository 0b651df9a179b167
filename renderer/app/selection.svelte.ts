import { SvelteSet } from 'svelte/reactivity';
import { library } from './library.svelte';

/** The chosen pages of the open document. */
class Selection {
  /** Where the keyboard is. */
  cursor = $state<number>();
  /** Where a range starts. */
  #anchor?: number;
  readonly #chosen = new SvelteSet<number>();

  /** In page order, without any that have left the document. An arrival that was chosen stands for all that it became. */
  readonly ids: number[] = $derived(
    library.pages
      .filter(({ id, arrivalId }) => this.#chosen.has(id) || this.#chosen.has(arrivalId ?? id))
      .map(({ id }) => id),
  );

  has(id: number): boolean {
    return this.ids.includes(id);
  }

  set(ids: readonly number[]): void {
    this.#chosen.clear();
    for (const id of ids) this.#chosen.add(id);
    this.cursor = this.#anchor = ids.at(0);
  }

  clear(): void {
    this.set([]);
  }

  /** Moves to a page, and keeps the selection if the page is part of it. */
  include(id: number): void {
    if (this.has(id)) this.cursor = id;
    else this.set([id]);
  }

  toggle(id: number): void {
    this.set(this.has(id) ? this.ids.filter((other) => other !== id) : [...this.ids, id]);
    this.cursor = this.#anchor = id;
  }

  extendTo(id: number): void {
    const order = library.pages.map((page) => page.id);
    const anchor = this.#anchor !== undefined && order.includes(this.#anchor) ? this.#anchor : id;
    const [from, to] = [order.indexOf(anchor), order.indexOf(id)].sort((a, b) => a - b);
    this.set(order.slice(from, to + 1));
    [this.#anchor, this.cursor] = [anchor, id];
  }
}

export const selection = new Selection();
