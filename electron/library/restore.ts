import { createWriteStream, existsSync } from 'node:fs';
import { open, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError, FlatleafError, toFailure } from '#shared/work/errors';
import { UNWATCHED, type Progress } from '#shared/work/progress';
import { readError } from '../platform/read-file';
import { ensureFolder, explainWriting, isSameFile, Staging } from '../platform/staging';
import { connect, examine } from './connect';
import { copyAlone, copyInto } from './copy';
import type { Columns } from './history';
import { Library } from './library';
import { migrateInPlace } from './migrations';
import { asideName, restoringFolder } from './neighbours';

/** The byte of a SQLite file's header that says whether it keeps a write-ahead log. */
const LOG_MODE = { at: 18, writeAhead: 2 };

const NO_BACKUP = 'this file is damaged, or is no Flatleaf library. Choose another backup.';

export interface Restored {
  /** Where the library that was replaced is kept. */
  kept: string;
  /** Files whose stored pictures were damaged in the backup. They are no reason to give up the rest. */
  damagedNames: string[];
}

/**
 * Replaces the library's content with a backup's, all or nothing. `onReplaced` runs before anything can be written to
 * the new content, to stop work that began on the old.
 */
export async function restore(
  library: Library,
  backup: string,
  progress = UNWATCHED,
  onReplaced?: () => void,
): Promise<Restored> {
  const file = library.store.db.name;
  if (await isSameFile(backup, file)) throw fileError('usage', backup, 'this is the library itself. Choose a backup.');
  const folder = restoringFolder(file);
  try {
    using incoming = await openCopy(backup, folder, progress);
    const damagedNames = await incoming.originals.damagedNames(progress);
    return await library.store.whileFrozen(async () => {
      const kept = await keepAside(library, progress);
      carryFolders(library, incoming);
      // Through SQLite and not by renaming, which would pull the file from under another program that is reading it.
      await copyInto(incoming.store.db, file, progress);
      library.history.forget();
      library.headings.forget();
      onReplaced?.();
      library.store.flushLog();
      return { kept, damagedNames };
    });
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** A checked and up-to-date copy. The backup itself is only read: it may be read-only, or on a disk that is. */
async function openCopy(backup: string, folder: string, progress: Progress): Promise<Library> {
  const scratch = join(folder, 'backup.sqlite');
  await explainWriting(folder, () => ensureFolder(folder));
  await copyFile(backup, scratch, progress);
  // A library that was copied from its folder has its newest pages in the log.
  if ((await keepsLog(scratch)) && existsSync(`${backup}-wal`))
    await copyFile(`${backup}-wal`, `${scratch}-wal`, progress);

  const version = await examine(scratch, true).catch((error: unknown) => {
    if (!(error instanceof FlatleafError) || error.code === 'write-failed') throw error;
    const cause = error.code === 'library-newer' ? error.message.slice(`${scratch}: `.length) : NO_BACKUP;
    throw fileError(error.code, backup, cause);
  });
  if (version === 0) throw fileError('library-damaged', backup, NO_BACKUP);

  const copy = new Library(await connect(scratch, false));
  try {
    copy.store.write(() => {
      migrateInPlace(copy.store.db);
      // Their paths may be another computer's.
      copy.store.db.exec('DELETE FROM import_paths; DELETE FROM imports');
    });
    return copy;
  } catch (error) {
    copy[Symbol.dispose]();
    throw error;
  }
}

/**
 * The folders outside are as they are now, and not as the backup knew them. The mirror's files of documents that the
 * backup lacks are forgotten, and so left alone: they may be the only copies that can still be opened.
 */
function carryFolders(from: Library, { store }: Library): void {
  const rowsOf = (sql: string): Columns[] => {
    try {
      return from.store.all<Columns>(sql);
    } catch (error) {
      // Damage is the usual reason for a restore.
      if (toFailure(error).code === 'library-damaged') return [];
      throw error;
    }
  };
  const insert = (table: string, row: Columns): unknown =>
    store.run(`INSERT OR REPLACE INTO ${table} VALUES (${Object.keys(row).fill('?').join()})`, ...Object.values(row));
  store.write(() => {
    store.run('DELETE FROM mirror_files');
    const unwanted = 'SELECT * FROM watched_files WHERE hash IS NULL AND failure IS NULL';
    for (const file of rowsOf(unwanted)) insert('watched_files', file);
    for (const mirror of rowsOf('SELECT * FROM mirrors')) insert('mirrors', mirror);
    const files = 'SELECT mirror_files.*, created_at FROM mirror_files JOIN documents ON documents.id = document_id';
    for (const { created_at, ...file } of rowsOf(files)) {
      if (store.get('SELECT 1 FROM documents WHERE id = ? AND created_at = ?', file.document_id, created_at))
        insert('mirror_files', file);
    }
  });
}

async function copyFile(from: string, to: string, { signal }: Progress): Promise<void> {
  const source = await open(from).catch((error: unknown) => Promise.reject(readError(from, error)));
  await explainWriting(to, () => pipeline(source.createReadStream(), createWriteStream(to), { signal }));
}

async function keepsLog(file: string): Promise<boolean> {
  const handle = await open(file);
  const { buffer } = await handle.read(Buffer.alloc(1), 0, 1, LOG_MODE.at).finally(() => handle.close());
  return buffer[0] === LOG_MODE.writeAhead;
}

/** As it is, damaged or not. */
async function keepAside({ store }: Library, progress: Progress): Promise<string> {
  const kept = asideName(store.db.name, 'replaced');
  await using staging = new Staging({});
  await staging.fill(kept, (scratch) => copyAlone(store.db, scratch, progress));
  await staging.commit();
  return kept;
}
