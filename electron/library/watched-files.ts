import { sep } from 'node:path';
import type { Store } from './store';

export interface WatchedFile {
  path: string;
  /** Its size and time when it was dealt with. */
  stamp: string;
  /** Null for one that could not be read, or was there before the watch and not wanted. */
  hash: string | null;
  /** Why it could not be added. */
  failure: string | null;
}

/** The files of watched folders that have been dealt with, so that none is taken twice, whatever becomes of it. */
export class WatchedFiles {
  constructor(private readonly store: Store) {}

  find(path: string): WatchedFile | undefined {
    return this.store.get('SELECT * FROM watched_files WHERE path = ?', path);
  }

  put({ path, stamp, hash, failure }: WatchedFile): void {
    this.store.run('INSERT OR REPLACE INTO watched_files VALUES (?, ?, ?, ?)', path, stamp, hash, failure);
  }

  failuresIn(folder: string): (WatchedFile & { failure: string })[] {
    const sql = 'SELECT * FROM watched_files WHERE failure IS NOT NULL AND instr(path, ?) = 1 ORDER BY path';
    return this.store.all(sql, folder.endsWith(sep) ? folder : folder + sep);
  }

  forget(path: string): void {
    this.store.run('DELETE FROM watched_files WHERE path = ?', path);
  }
}
