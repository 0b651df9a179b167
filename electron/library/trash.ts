import { setImmediate } from 'node:timers/promises';
import type { TrashItem } from '#shared/app/library';
import { FlatleafError } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import type { History } from './history';
import { removeMigrationCopies } from './neighbours';
import type { Originals } from './originals';
import type { Pages } from './pages';
import { stepSize } from './shrink';
import type { Store } from './store';

type Kind = TrashItem['kind'];
type Row = Omit<TrashItem, 'cover'> & { coverId: number; coverRevision: number };

const TABLES = { document: 'documents', page: 'pages' } as const;

/** Bytes that a page's row, thumbnail and text may take. */
const PAGE_OVERHEAD = 128 * 1024;

const PARTLY_ERASED = 'Some pages of this document are erased already. Empty the trash to erase the rest.';

/** A document whose `trashed_at` is negative has lost pages to an emptying that was cut short. */
export class Trash {
  constructor(
    private readonly store: Store,
    private readonly history: History,
    private readonly pages: Pages,
    private readonly originals: Originals,
  ) {}

  /** Newest first. A document with no pages is not worth listing. */
  list(): TrashItem[] {
    const rows = this.store.all<Row>(`
      SELECT 'document' AS kind, documents.id, shown.title, count(*) AS pages, abs(documents.trashed_at) AS trashedAt,
        pages.id AS coverId, revision AS coverRevision, min(position) AS position
      FROM documents JOIN pages ON pages.document_id = documents.id AND pages.trashed_at IS NULL
        JOIN document_titles AS shown USING (document_id)
      WHERE documents.trashed_at IS NOT NULL GROUP BY documents.id
      UNION ALL
      SELECT 'page', id, title, 1, trashed_at, id, revision, position
      FROM pages JOIN document_titles USING (document_id) WHERE trashed_at IS NOT NULL
      ORDER BY trashedAt DESC, position`);
    return rows.map(({ kind, id, title, pages, trashedAt, coverId, coverRevision }) => {
      return { kind, id, title, pages, trashedAt, cover: { id: coverId, revision: coverRevision } };
    });
  }

  /** The pages that are in it, by themselves or with their document. */
  pageIds(): number[] {
    return this.store.column(`
      SELECT pages.id FROM pages JOIN documents ON documents.id = document_id
      WHERE coalesce(pages.trashed_at, documents.trashed_at) IS NOT NULL ORDER BY document_id, original_hash`);
  }

  put(kind: Kind, ids: readonly number[]): void {
    const now = Date.now();
    this.history.record('Move to Trash', () => {
      for (const id of kind === 'page' ? this.pages.current(ids) : ids) {
        // For what is there already, this would be an undo step that does nothing.
        if (this.store.get(`SELECT 1 FROM ${TABLES[kind]} WHERE id = ? AND trashed_at IS NULL`, id))
          this.history.update(TABLES[kind], id, { trashed_at: now });
      }
    });
  }

  /** A page goes back to its document, and brings that back too if need be. */
  restore(kind: Kind, id: number): void {
    this.history.record('Restore', () => {
      if (kind === 'document') return this.#restoreDocument(id);
      const pages = this.pages.current([id]).map((pageId) => this.pages.get(pageId));
      for (const page of pages) this.history.update('pages', page.id, { trashed_at: null });
      for (const documentId of new Set(pages.map((page) => page.documentId))) {
        this.#restoreDocument(documentId);
        this.pages.renumber(documentId);
      }
    });
  }

  /**
   * Erases the pages with their originals, thumbnails and text. This cannot be undone. It goes in batches, so it needs
   * little free space and lets other work go on. What is put in the trash meanwhile stays there.
   */
  async empty({ signal, onProgress } = UNWATCHED): Promise<void> {
    const { store } = this;
    const documentIds = store.column<number>('SELECT id FROM documents WHERE trashed_at IS NOT NULL');
    const pageIds = this.pageIds();
    this.history.forget();
    removeMigrationCopies(store.db.name);
    try {
      for (let done = 0; done < pageIds.length; await setImmediate()) {
        signal?.throwIfAborted();
        store.flushLog();
        const batch = this.#batchOf(pageIds.slice(done));
        this.originals.eraseUnusedAfter(() => this.#deletePages(batch));
        onProgress((done += batch.length), pageIds.length);
      }
      this.originals.eraseUnusedAfter(() => {
        for (const id of documentIds) store.run('DELETE FROM documents WHERE id = ?', id);
      });
    } finally {
      // After a failure too, to give back the space that the log has taken.
      store.flushLog();
    }
  }

  #restoreDocument(id: number): void {
    if (this.store.get('SELECT 1 FROM documents WHERE id = ? AND trashed_at < 0', id))
      throw new FlatleafError('usage', PARTLY_ERASED);
    this.history.update('documents', id, { trashed_at: null });
  }

  /** The first of these pages, and as many more as make one step. Each weighs its share of its original. */
  #batchOf(ids: readonly number[]): number[] {
    const share = `SELECT length(bytes) / (SELECT count(*) FROM pages WHERE original_hash = hash)
      FROM originals WHERE hash = (SELECT original_hash FROM pages WHERE id = ?)`;
    let room = stepSize(this.store);
    const end = ids.findIndex((id) => (room -= PAGE_OVERHEAD + (this.store.column<number>(share, id).at(0) ?? 0)) < 0);
    return ids.slice(0, end < 0 ? undefined : Math.max(end, 1));
  }

  #deletePages(ids: readonly number[]): void {
    // An arrival may have become several pages since it was listed.
    for (const id of this.pages.current(ids)) {
      this.store.run(
        `UPDATE documents SET trashed_at = -trashed_at
         WHERE trashed_at > 0 AND id = (SELECT document_id FROM pages WHERE id = ? AND trashed_at IS NULL)`,
        id,
      );
      this.store.run('DELETE FROM pages WHERE id = ?', id);
    }
  }
}
