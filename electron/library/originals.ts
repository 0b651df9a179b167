import { createHash } from 'node:crypto';
import { setImmediate } from 'node:timers/promises';
import { FlatleafError } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import { canShrink, shrink } from './shrink';
import type { Store } from './store';

const DELETE_UNUSED = `DELETE FROM originals
  WHERE hash NOT IN (SELECT original_hash FROM pages UNION SELECT original_hash FROM templates)`;

export function hashOf(bytes: Uint8Array): string {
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

  /** The file with the first hash is held as the original with the second, and so is whatever it stood for. */
  alias(hash: string, originalHash: string): void {
    if (hash === originalHash) return;
    this.store.run('UPDATE original_aliases SET original_hash = ? WHERE original_hash = ?', originalHash, hash);
    this.store.run('INSERT OR REPLACE INTO original_aliases VALUES (?, ?)', hash, originalHash);
  }

  /** A document outside the trash that has a page of the file with this hash. */
  holderOf(hash: string): number | undefined {
    const sql = `SELECT document_id FROM live_pages
      WHERE original_hash IN (?, (SELECT original_hash FROM original_aliases WHERE hash = ?)) LIMIT 1`;
    return this.store.column<number>(sql, hash, hash).at(0);
  }

  read(hash: string): Uint8Array {
    const staged = [...this.#staged].find((entry) => entry.hash === hash);
    const bytes =
      staged?.bytes ?? this.store.column<Uint8Array>('SELECT bytes FROM originals WHERE hash = ?', hash).at(0);
    if (!bytes) throw new FlatleafError('not-found', 'That page is no longer in the library.');
    return bytes;
  }

  /** Erases the originals that nothing uses. Belongs in the transaction that lets go of them, so no kill leaves one. */
  eraseUnused(): void {
    this.store.run(DELETE_UNUSED);
    this.store.db.exec('PRAGMA incremental_vacuum');
  }

  /** Runs `change` and erases the originals that it lets go of. However large they are, this needs little free space. */
  eraseUnusedAfter(change: () => void): void {
    const { store } = this;
    store.write(() => {
      change();
      // Zeroing a file puts as many bytes in the log as it has. `shrink` ends its content instead.
      if (canShrink(store)) store.db.pragma('secure_delete = FAST');
      try {
        store.run(DELETE_UNUSED);
      } finally {
        store.db.pragma('secure_delete = ON');
      }
    });
    shrink(store);
  }

  /** The names of the files whose stored bytes are no longer those that came. Reads every one. */
  async damagedNames({ signal, onProgress }: Progress): Promise<string[]> {
    const hashes = this.store.column<string>('SELECT hash FROM originals');
    const users =
      'SELECT name FROM pages WHERE original_hash = ? UNION SELECT name FROM templates WHERE original_hash = ?';
    const names: string[] = [];
    for (const [done, hash] of hashes.entries()) {
      await setImmediate(undefined, { signal });
      if (hashOf(this.read(hash)) !== hash) names.push(...this.store.column<string>(users, hash, hash));
      onProgress(done + 1, hashes.length);
    }
    return names;
  }
}
