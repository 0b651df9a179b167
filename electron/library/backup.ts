import { existsSync, realpathSync } from 'node:fs';
import { copyFile } from 'node:fs/promises';
import { fileError } from '#shared/errors';
import { UNWATCHED } from '#shared/progress';
import { Staging } from '../platform/staging';
import { connect, connectForWriting, examine } from './connect';
import type { Library } from './library';
import { asideName } from './open';

/** Database pages a step, about 4 MB: short enough to keep the app answering. */
const STEP = 1000;

/** Copies the library, while it is in use, to one file that stands alone. */
export async function backUp({ store }: Library, target: string, { signal, onProgress } = UNWATCHED): Promise<void> {
  if (existsSync(target) && realpathSync(target) === realpathSync(store.db.name)) {
    throw fileError('write-failed', target, 'this is the library itself. Choose another place for the backup.');
  }
  await using staging = new Staging({ force: true });
  await staging.fill(target, async (scratch) => {
    await store.db.backup(scratch, {
      progress: ({ totalPages, remainingPages }) => {
        signal?.throwIfAborted();
        onProgress(totalPages - remainingPages, totalPages);
        return STEP;
      },
    });
    const copy = await connect(scratch, false);
    copy.pragma('journal_mode = DELETE');
    copy.close();
  });
  await staging.commit();
}

/** Replaces the library with a backup. Returns where the library that it replaces has been kept. */
export async function restore(library: Library, backup: string, progress = UNWATCHED): Promise<string> {
  if ((await examine(backup, true)) === 0)
    throw fileError('library-damaged', backup, 'this is not a Flatleaf library.');
  const file = library.store.db.name;
  const kept = asideName(file, 'replaced');
  await using staging = new Staging({ force: true });
  await staging.fill(file, (scratch) => copyFile(backup, scratch));
  // Copied aside, not moved, so that there is a whole library under the usual name at every moment.
  await backUp(library, kept, progress);
  library.store.db.pragma('wal_checkpoint(TRUNCATE)');
  library.store.db.close();
  try {
    await staging.commit();
  } finally {
    library.history.forget();
    library.store.reconnect(await connectForWriting(file));
  }
  return kept;
}
