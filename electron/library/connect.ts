import { existsSync } from 'node:fs';
import Sqlite, { type Database } from 'better-sqlite3';
import { fileError } from '#shared/work/errors';
import { sqliteBinding } from '../platform/setup/sqlite';
import { trackChanges } from './changes';
import { guardDerived } from './derived';
import { APPLICATION_ID, migrate, MIGRATIONS, schemaVersion } from './migrations';
import { explainSqliteError } from './sqlite-errors';

export async function connect(file: string, readonly: boolean): Promise<Database> {
  const nativeBinding = await sqliteBinding((message) => console.error(`flatleaf: ${message}`));
  try {
    const db = new Sqlite(file, { readonly, nativeBinding });
    // On copies too: what one leaves in its free space would be out of every later erasure's reach.
    db.pragma('secure_delete = ON');
    // A temporary file would put pages' content outside the data folder.
    db.pragma('temp_store = MEMORY');
    return db;
  } catch (error) {
    throw explainSqliteError(error, file);
  }
}

/**
 * The schema version of a library, 0 if it is yet to be made. Refuses one that is damaged or too new, without
 * writing to it. A `thorough` check reads every byte; the other reads only the small tables, to keep start-up quick.
 */
export async function examine(file: string, thorough = false): Promise<number> {
  if (!existsSync(file)) return 0;
  const db = await connect(file, true);
  try {
    const version = schemaVersion(db);
    if (version === 0 && db.prepare('SELECT 1 FROM sqlite_schema').get() === undefined) return 0;
    if (db.pragma('application_id', { simple: true }) !== APPLICATION_ID) {
      throw fileError('library-damaged', file, 'this is not a Flatleaf library.');
    }
    if (version > MIGRATIONS.length) {
      throw fileError('library-newer', file, 'a newer Flatleaf saved this library. Update Flatleaf to open it.');
    }
    const checks = thorough ? ['integrity_check'] : ['quick_check(documents)', 'quick_check(pages)'];
    if (checks.some((check) => db.pragma(check, { simple: true }) !== 'ok')) {
      throw new Sqlite.SqliteError('failed its integrity check', 'SQLITE_CORRUPT');
    }
    return version;
  } catch (error) {
    // A kill while the file was first being made leaves a journal, which only a writer may roll back.
    if ((error as { code?: string }).code === 'SQLITE_READONLY_ROLLBACK') return 0;
    throw explainSqliteError(error, file);
  } finally {
    db.close();
  }
}

/** Opens a library for writing, making or migrating it as needed. */
export async function connectForWriting(file: string): Promise<Database> {
  const isNew = (await examine(file)) === 0;
  const db = await connect(file, false);
  try {
    if (isNew) db.pragma('auto_vacuum = INCREMENTAL');
    db.pragma('journal_mode = WAL');
    // better-sqlite3 is built to lower this under WAL, where a power cut could then lose a commit.
    db.pragma('synchronous = FULL');
    // On macOS a plain fsync leaves the data in the drive's own cache.
    db.pragma('fullfsync = ON');
    db.pragma('foreign_keys = ON');
    await migrate(db);
    guardDerived(db);
    trackChanges(db);
    return db;
  } catch (error) {
    db.close();
    throw explainSqliteError(error, file);
  }
}
