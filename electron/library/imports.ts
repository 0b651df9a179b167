import type { Destination, Grouping } from '#shared/ipc/import';
import { DEFAULT_SCAN, type ScanOptions } from '#shared/page/scan-options';
import type { Store } from './store';

export interface ImportWishes {
  /** For the new document, if one is needed. */
  title: string;
  options: ScanOptions;
  to: Destination;
  /** Null while the person has yet to say. */
  grouping: Grouping | null;
}

export interface WaitingPath {
  id: number;
  path: string;
}

/** The files that a person has asked for and that are not stored yet, so that an import outlives any exit. */
export class Imports {
  constructor(private readonly store: Store) {}

  begin(paths: readonly string[], { title, options, to, grouping }: ImportWishes): number {
    return this.store.write(() => {
      const sql = 'INSERT INTO imports (title, options, destination, grouping) VALUES (?, ?, ?, ?)';
      const id = Number(
        this.store.run(sql, title, JSON.stringify(options), JSON.stringify(to), grouping).lastInsertRowid,
      );
      this.setPaths(id, paths);
      return id;
    });
  }

  unfinishedIds(): number[] {
    return this.store.column('SELECT id FROM imports ORDER BY id');
  }

  /** Undefined once the import has ended. */
  wishes(id: number): ImportWishes | undefined {
    const sql = 'SELECT title, options, destination, grouping FROM imports WHERE id = ?';
    const row = this.store.get<Record<'title' | 'options' | 'destination', string> & Pick<ImportWishes, 'grouping'>>(
      sql,
      id,
    );
    if (!row) return undefined;
    const options = { ...DEFAULT_SCAN, ...(JSON.parse(row.options) as Partial<ScanOptions>) };
    return { title: row.title, grouping: row.grouping, options, to: JSON.parse(row.destination) as Destination };
  }

  setGrouping(id: number, grouping: Grouping): void {
    this.store.run('UPDATE imports SET grouping = ? WHERE id = ?', grouping, id);
  }

  paths(id: number): WaitingPath[] {
    return this.store.all('SELECT id, path FROM import_paths WHERE import_id = ? ORDER BY id', id);
  }

  /** Over all imports. A folder that has not been looked into counts as one. */
  countWaiting(): number {
    return this.store.column<number>('SELECT count(*) FROM import_paths')[0];
  }

  setPaths(id: number, paths: readonly string[]): void {
    this.store.write(() => {
      this.store.run('DELETE FROM import_paths WHERE import_id = ?', id);
      for (const path of paths) this.store.run('INSERT INTO import_paths (import_id, path) VALUES (?, ?)', id, path);
    });
  }

  /** Belongs in the transaction that stores the file, so that it is added exactly once. The rest go to `next`. */
  tickOff(id: number, path: WaitingPath, next: Destination): void {
    this.store.run('DELETE FROM import_paths WHERE id = ?', path.id);
    this.store.run('UPDATE imports SET destination = ? WHERE id = ?', JSON.stringify(next), id);
  }

  end(id: number): void {
    this.store.run('DELETE FROM imports WHERE id = ?', id);
  }
}
