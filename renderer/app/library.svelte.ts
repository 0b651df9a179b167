import { parseChanges } from '#shared/app/document-changes';
import type { DocumentSummary, PageSummary } from '#shared/app/library';
import { takingTurns } from '#shared/work/turns';
import { api, onAppEvent } from './api';
import { firstListing } from './first-listing';

/** The window's copy of the library: every document, and the pages of the one that is open. */
class LibraryState {
  #byId = $state.raw<ReadonlyMap<number, DocumentSummary>>(new Map());
  readonly documents: readonly DocumentSummary[] = $derived([...this.#byId.values()]);
  pages = $state.raw<PageSummary[]>([]);
  /** Grows with every change. Put it in the input of anything else that is loaded from the library. */
  version = $state(0);
  #serial: number | null = null;
  #hasListed = false;
  #openId?: number;
  readonly #inTurn = takingTurns();

  /** Reads what has changed. `then` runs in the same moment as the new state appears. */
  refresh(then?: () => void): Promise<void> {
    return this.#inTurn(async () => {
      const id = this.#openId;
      if (!this.#hasListed) await this.#takeFirstListing();
      const [changes, pages] = await Promise.all([api.documentChanges(this.#serial), id ? api.listPages(id) : []]);
      if (id !== this.#openId) return;
      this.#apply(changes);
      this.pages = pages;
      this.version++;
      then?.();
    });
  }

  open(documentId: number | undefined, then: () => void): Promise<void> {
    this.#openId = documentId;
    return this.refresh(then);
  }

  document(id: number): DocumentSummary | undefined {
    return this.#byId.get(id);
  }

  async #takeFirstListing(): Promise<void> {
    this.#hasListed = true;
    this.#apply(await firstListing);
  }

  #apply(json: string): void {
    const { serial, changed, goneIds } = parseChanges(json);
    this.#serial = serial;
    if (changed.length + goneIds.length === 0) return;
    // eslint-disable-next-line svelte/prefer-svelte-reactivity -- it is replaced whole
    const byId = new Map(this.#byId);
    for (const id of goneIds) byId.delete(id);
    for (const document of changed) byId.set(document.id, document);
    this.#byId = byId;
  }
}

export const library = new LibraryState();
onAppEvent('library-changed', () => library.refresh());
