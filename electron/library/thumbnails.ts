import type { PageVersion } from '#shared/app/library';
import type { Fingerprint } from '#shared/page/fingerprint';
import type { Store } from './store';

/** A cache: see `DERIVED`. */
export class Thumbnails {
  constructor(private readonly store: Store) {}

  get(pageId: number): Uint8Array | undefined {
    return this.store.column<Uint8Array>('SELECT jpeg FROM thumbnails WHERE page_id = ?', pageId).at(0);
  }

  /** Does nothing if the page has changed since. */
  put({ id, revision }: PageVersion, jpeg: Uint8Array, fingerprint: Fingerprint): void {
    const sql = 'INSERT OR IGNORE INTO thumbnails SELECT id, ?, ? FROM pages WHERE id = ? AND revision = ?';
    this.store.run(sql, JSON.stringify(fingerprint), jpeg, id, revision);
  }

  /** Does nothing if the page has changed since. */
  amend({ id, revision }: PageVersion, fingerprint: Fingerprint): void {
    const sql =
      'UPDATE thumbnails SET fingerprint = ? WHERE page_id = (SELECT id FROM pages WHERE id = ? AND revision = ?)';
    this.store.run(sql, JSON.stringify(fingerprint), id, revision);
  }

  uncomparedIds(): number[] {
    return this.store.column(
      "SELECT id FROM live_pages JOIN thumbnails ON page_id = id WHERE fingerprint -> 'twins' IS NULL",
    );
  }

  fingerprint(pageId: number): Fingerprint | undefined {
    const json = this.store.column<string>('SELECT fingerprint FROM thumbnails WHERE page_id = ?', pageId).at(0);
    return json === undefined ? undefined : (JSON.parse(json) as Fingerprint);
  }

  fingerprints(documentId: number): Map<number, Fingerprint> {
    const sql = 'SELECT id, fingerprint FROM thumbnails JOIN pages ON id = page_id WHERE document_id = ?';
    const rows = this.store.all<{ id: number; fingerprint: string }>(sql, documentId);
    return new Map(rows.map(({ id, fingerprint }) => [id, JSON.parse(fingerprint) as Fingerprint]));
  }

  missingIds(): number[] {
    return this.store.column(
      'SELECT id FROM live_pages WHERE pending IS NULL AND id NOT IN (SELECT page_id FROM thumbnails)',
    );
  }
}
