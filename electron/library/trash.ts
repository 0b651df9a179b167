import type { TrashItem } from '#shared/app/library';
import type { History } from './history';
import { removeMigrationCopies } from './neighbours';
import type { Originals } from './originals';
import type { Pages } from './pages';
import type { Store } from './store';

type Kind = TrashItem['kind'];
type Row = Omit<TrashItem, 'cover'> & { coverId: number; coverRevision: number };

const TABLES = { document: 'documents', page: 'pages' } as const;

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
      SELECT 'document' AS kind, documents.id, shown.title, count(*) AS pages, documents.trashed_at AS trashedAt,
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

  put(kind: Kind, ids: readonly number[]): void {
    const now = Date.now();
    this.history.record('Move to Trash', () => {
      for (const id of kind === 'page' ? this.pages.current(ids) : ids)
        this.history.update(TABLES[kind], id, { trashed_at: now });
    });
  }

  /** A page goes back to its document, and brings that back too if need be. */
  restore(kind: Kind, id: number): void {
    this.history.record('Restore', () => {
      if (kind === 'document') return void this.history.update('documents', id, { trashed_at: null });
      const pages = this.pages.current([id]).map((pageId) => this.pages.get(pageId));
      for (const page of pages) this.history.update('pages', page.id, { trashed_at: null });
      for (const documentId of new Set(pages.map((page) => page.documentId))) {
        this.restore('document', documentId);
        this.pages.renumber(documentId);
      }
    });
  }

  /** Erases the pages with their originals, thumbnails and text. This cannot be undone. */
  empty(): void {
    this.store.write(() => {
      this.store.run('DELETE FROM documents WHERE trashed_at IS NOT NULL');
      this.store.run('DELETE FROM pages WHERE trashed_at IS NOT NULL');
      this.originals.eraseUnused();
    });
    this.history.forget();
    removeMigrationCopies(this.store.db.name);
    this.store.flushLog();
  }
}
