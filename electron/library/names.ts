import type { PageVersion } from '#shared/app/library';
import type { Store } from './store';

/** What each first page would call its document, which goes by that until a person names it. */
export class Names {
  constructor(private readonly store: Store) {}

  /** Null if the page gives no name. Does nothing if the page has changed since. */
  put({ id, revision }: PageVersion, name: string | null): void {
    const sql =
      'INSERT OR REPLACE INTO page_names (page_id, name) SELECT id, ? FROM pages WHERE id = ? AND revision = ?';
    this.store.run(sql, name, id, revision);
  }

  /** The name stands until another is put in its place. */
  markStale(pageId: number): void {
    this.store.run('UPDATE page_names SET is_stale = 1 WHERE page_id = ?', pageId);
  }

  /** First pages whose text has been read since they were last asked for a name. */
  missingIds(): number[] {
    return this.store.column(
      `SELECT page_id FROM documents JOIN document_covers ON document_id = id LEFT JOIN page_names USING (page_id)
       WHERE names_itself AND coalesce(is_stale, 1) AND page_id IN (SELECT page_id FROM page_texts)`,
    );
  }
}
