import { join } from 'node:path';
import type { MirrorSetup } from '#shared/filing/folders';
import type { Store } from './store';

/** A PDF that a mirror wrote. */
export interface MirrorFile {
  id: number;
  folder: string;
  /** Inside the folder, with `/` between its steps. */
  path: string;
  documentId: number;
  /** Stands for all that it was made from. */
  content: string;
  /** Of its bytes. */
  hash: string;
  /** Its size and time when it was written. */
  stamp: string;
  /** Zero from just before it gets its name until just after, so that a kill between the two leaves no stranger. */
  isPlaced: number;
}

const FILES = `SELECT id, folder, path, document_id AS documentId, content, hash, stamp, is_placed AS isPlaced
  FROM mirror_files`;

/** Every folder that the library has been mirrored to, and every file that was written there. */
export class MirrorFiles {
  constructor(private readonly store: Store) {}

  setups(): MirrorSetup[] {
    return this.store
      .all<{ folder: string; pattern: string; hands_over: number }>('SELECT * FROM mirrors')
      .map(({ folder, pattern, hands_over }) => ({ folder, pattern, handsOver: hands_over === 1 }));
  }

  setUp({ folder, pattern, handsOver }: MirrorSetup): void {
    const sql = `INSERT INTO mirrors VALUES (?, ?, ?)
      ON CONFLICT DO UPDATE SET pattern = excluded.pattern, hands_over = excluded.hands_over`;
    this.store.run(sql, folder, pattern, Number(handsOver));
  }

  of(folder: string, documentId: number): MirrorFile[] {
    return this.store.all(`${FILES} WHERE folder = ? AND document_id = ? ORDER BY id DESC`, folder, documentId);
  }

  /** Many disks ignore case, so this does too. */
  at(folder: string, path: string): MirrorFile[] {
    return this.store.all(`${FILES} WHERE path = ? COLLATE NOCASE AND +folder = ?`, path, folder);
  }

  documentIds(folder: string): number[] {
    return this.store.column('SELECT DISTINCT document_id FROM mirror_files WHERE folder = ?', folder);
  }

  /** In any mirror. */
  showing(pageIds: readonly number[]): MirrorFile[] {
    const sql = `${FILES} WHERE EXISTS
      (SELECT 1 FROM json_each(page_ids) WHERE value IN (SELECT value FROM json_each(?)))`;
    return this.store.all(sql, JSON.stringify(pageIds));
  }

  /** Whether a mirror wrote these bytes, or wrote to this path, whatever has been done to the file since. */
  wrote(path: string, hash: string): boolean {
    if (this.store.get('SELECT 1 FROM mirror_files WHERE hash = ?', hash)) return true;
    return this.setups().some(({ folder }) => {
      const inside = path.slice(folder.length).replaceAll('\\', '/').replace(/^\//, '');
      return join(folder, inside) === path && this.at(folder, inside).length > 0;
    });
  }

  /** Notes a file that is about to get its name. */
  announce(file: Omit<MirrorFile, 'id' | 'isPlaced'>, pageIds: readonly number[]): MirrorFile {
    const { folder, path, documentId, content, hash, stamp } = file;
    const { lastInsertRowid } = this.store.run(
      'INSERT INTO mirror_files VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, 0)',
      ...[folder, path, documentId, JSON.stringify(pageIds), content, hash, stamp],
    );
    return { ...file, id: Number(lastInsertRowid), isPlaced: 0 };
  }

  /** Runs `place`, which gives the file its name, unless another program has withdrawn the announcement meanwhile. */
  confirm({ id, folder, path }: MirrorFile, place?: () => void): boolean {
    return this.store.write(() => {
      if (this.store.run('UPDATE mirror_files SET is_placed = 1 WHERE id = ?', id).changes === 0) return false;
      this.store.run(
        'DELETE FROM mirror_files WHERE path = ? COLLATE NOCASE AND +folder = ? AND id <> ?',
        path,
        folder,
        id,
      );
      place?.();
      return true;
    });
  }

  /** For an announced file that did not get its name. */
  withdraw({ id }: MirrorFile): void {
    this.store.run('DELETE FROM mirror_files WHERE id = ? AND NOT is_placed', id);
  }

  forget({ id }: MirrorFile): void {
    this.store.run('DELETE FROM mirror_files WHERE id = ?', id);
  }
}
