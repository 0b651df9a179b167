import type { Signature } from '#shared/ipc/signing';
import { drawingSchema, type Drawing } from '#shared/marks/mark';
import type { Store } from './store';

/** The signatures that are kept for next time. A page that is signed has a copy of its own. */
export class Signatures {
  constructor(private readonly store: Store) {}

  all(): Signature[] {
    const rows = this.store.all<{ id: number; drawing: string }>('SELECT id, drawing FROM signatures ORDER BY id');
    return rows.map(({ id, drawing }) => ({ id, drawing: drawingSchema.parse(JSON.parse(drawing)) }));
  }

  add(drawing: Drawing): number {
    return Number(
      this.store.run('INSERT INTO signatures (drawing) VALUES (?)', JSON.stringify(drawing)).lastInsertRowid,
    );
  }

  remove(id: number): void {
    this.store.run('DELETE FROM signatures WHERE id = ?', id);
  }
}
