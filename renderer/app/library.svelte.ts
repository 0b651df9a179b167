import type { DocumentSummary, PageSummary } from '#shared/app/library';
import { takingTurns } from '#shared/work/turns';
import { api, onAppEvent } from './api';

/** The window's copy of the library: every document, and the pages of the one that is open. */
class LibraryState {
  documents = $state.raw<DocumentSummary[]>([]);
  pages = $state.raw<PageSummary[]>([]);
  /** Grows with every change. Put it in the input of anything else that is loaded from the library. */
  version = $state(0);
  #openId?: number;
  readonly #inTurn = takingTurns();

  /** Reads the library again. `then` runs in the same moment as the new state appears. */
  refresh(then?: () => void): Promise<void> {
    return this.#inTurn(async () => {
      const id = this.#openId;
      const [documents, pages] = await Promise.all([api.listDocuments(), id ? api.listPages(id) : []]);
      if (id !== this.#openId) return;
      [this.documents, this.pages] = [documents, pages];
      this.version++;
      then?.();
    });
  }

  open(documentId: number | undefined, then: () => void): Promise<void> {
    this.#openId = documentId;
    return this.refresh(then);
  }

  document(id: number): DocumentSummary | undefined {
    return this.documents.find((document) => document.id === id);
  }
}

export const library = new LibraryState();
onAppEvent('library-changed', () => library.refresh());
