import type { TrashItem } from '#shared/library';
import type { History } from './history';
import type { Originals } from './originals';
import type { Store } from './store';

type Kind = TrashItem['kind'];
type Row = Omit<TrashItem, 'cover'> & { coverId: number; coverRevision: number };

const TABLES = { document: 'documents', page: 'pages' } as const;

export class Trash {
  constructor(
    private readonly store: Store,
    private readonly history: History,
    private readonly originals: Originals,
  ) {}

  /** Newest first. A document with no pages is not worth listing. */
  list(): TrashItem[] {
    const rows = this.store.all<Row>(`
      SELECT 'document' AS kind, documents.id, title, count(*) AS pages, documents.trashed_at AS trashedAt,
        pages.id AS coverId, revision AS coverRevision, min(position) AS position
      FROM documents JOIN pages ON document_id = documents.id AND pages.trashed_at IS NULL
      WHERE documents.trashed_at IS NOT NULL GROUP BY documents.id
      UNION ALL
      SELECT 'page', pages.id, title, 1, pages.trashed_at, pages.id, revision, position
      FROM pages JOIN documents ON documents.id = document_id WHERE pages.trashed_at IS NOT NULL
      ORDER BY trashedAt DESC, position`);
    return rows.map(({ kind, id, title, pages, trashedAt, coverId, coverRevision }) => {
      return { kind, id, title, pages, trashedAt, cover: { id: coverId, revision: coverRevision } };
    });
  }

  put(kind: Kind, ids: readonly number[]): void {
    const now = Date.now();
    this.history.record('Move to Trash', () => {
      for (const id of ids) this.history.update(TABLES[kind], id, { trashed_at: now });
    });
  }

  /** A page goes back to its document, and brings that back too if need be. */
  restore(kind: Kind, id: number): void {
    this.history.record('Restore', () => {
      this.history.update(TABLES[kind], id, { trashed_at: null });
      if (kind === 'document') return;
      for (const home of this.store.column<number>('SELECT document_id FROM pages WHERE id = ?', id))
        this.restore('document', home);
    });
  }

  /** Erases the pages with their originals, thumbnails and text. This cannot be undone. */
  empty(): void {
    this.store.write(() => {
      this.store.run('DELETE FROM documents WHERE trashed_at IS NOT NULL');
      this.store.run('DELETE FROM pages WHERE trashed_at IS NOT NULL');
    });
    this.history.forget();
    this.originals.eraseUnused();
  }
}
