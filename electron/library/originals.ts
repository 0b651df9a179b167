import { createHash } from 'node:crypto';
import { FlatleafError } from '#shared/errors';
import type { Store } from './store';

function hashOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** The files as they came, each stored once and never changed. */
export class Originals {
  readonly #staged = new Set<{ hash: string; bytes: Uint8Array }>();

  constructor(private readonly store: Store) {}

  /** Lets the engine read a file before it is known to be worth storing. */
  stage(bytes: Uint8Array): { hash: string } & Disposable {
    const entry = { hash: hashOf(bytes), bytes };
    this.#staged.add(entry);
    return { hash: entry.hash, [Symbol.dispose]: () => void this.#staged.delete(entry) };
  }

  add(bytes: Uint8Array, hash = hashOf(bytes)): string {
    this.store.run('INSERT INTO originals (hash, bytes) VALUES (?, ?) ON CONFLICT DO NOTHING', hash, bytes);
    return hash;
  }

  read(hash: string): Uint8Array {
    const staged = [...this.#staged].find((entry) => entry.hash === hash);
    const bytes =
      staged?.bytes ?? this.store.column<Uint8Array>('SELECT bytes FROM originals WHERE hash = ?', hash).at(0);
    if (!bytes) throw new FlatleafError('not-found', 'That page is no longer in the library.');
    return bytes;
  }

  /** Erases the originals that nothing uses, from the log too, and gives the space back to the disk. */
  eraseUnused(): void {
    this.store.run(`DELETE FROM originals
      WHERE hash NOT IN (SELECT original_hash FROM pages UNION SELECT original_hash FROM templates)`);
    this.store.db.exec('PRAGMA incremental_vacuum; PRAGMA wal_checkpoint(TRUNCATE)');
  }
}
