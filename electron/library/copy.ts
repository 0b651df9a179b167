import Sqlite, { type Database } from 'better-sqlite3';
import type { Progress } from '#shared/work/progress';
import { explainSqliteError } from './sqlite-errors';
import { connect } from './connect';

/** Database pages a step, about 4 MB: short enough to keep the app answering. */
const STEP = 1000;

/** Replaces all that `target` holds, in one transaction. Whoever is reading it goes on seeing what it held. */
export async function copyInto(db: Database, target: string, { signal, onProgress }: Progress): Promise<void> {
  try {
    const copied = await db.backup(target, {
      progress: ({ totalPages, remainingPages }) => {
        signal?.throwIfAborted();
        onProgress(totalPages - remainingPages, totalPages);
        return STEP;
      },
    });
    // better-sqlite3 takes a locked target for a finished copy of nothing.
    if (copied.totalPages === 0) throw new Sqlite.SqliteError('is locked', 'SQLITE_BUSY');
  } catch (error) {
    throw explainSqliteError(error, target);
  }
}

/** A copy that needs no log beside it. */
export async function copyAlone(db: Database, target: string, progress: Progress): Promise<void> {
  await copyInto(db, target, progress);
  const copy = await connect(target, false);
  copy.pragma('journal_mode = DELETE');
  copy.close();
}
