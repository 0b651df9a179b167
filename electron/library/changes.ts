import type { Database } from 'better-sqlite3';
import type { Store } from './store';
import { addTrigger } from './triggers';

/** Notes each document that a write on this connection touches, so that the window and the mirror look at no others. */
export function trackChanges(db: Database): void {
  const note = (id: string): string =>
    `DELETE FROM document_changes WHERE document_id = ${id}; INSERT INTO document_changes (document_id) VALUES (${id})`;
  for (const [table, column] of [
    ['documents', 'id'],
    ['pages', 'document_id'],
    ['document_facts', 'document_id'],
  ]) {
    addTrigger(db, `${table}_inserted`, `INSERT ON main.${table}`, note(`new.${column}`));
    addTrigger(db, `${table}_updated`, `UPDATE ON main.${table}`, note(`new.${column}`));
    addTrigger(db, `${table}_deleted`, `DELETE ON main.${table}`, note(`old.${column}`));
  }
  addTrigger(db, 'pages_moved', 'UPDATE OF document_id ON main.pages', note('old.document_id'));
}

/** Grows with each change to a document, by any program. */
export function latestSerial(store: Store): number {
  return store.column<number>('SELECT coalesce(max(serial), 0) FROM document_changes')[0];
}

/** Those that are in the trash or erased are among them. */
export function changedSince(store: Store, serial: number): number[] {
  return store.column('SELECT document_id FROM document_changes WHERE serial > ? ORDER BY serial', serial);
}
