import { fileError, toFailure } from '#shared/work/errors';
import { UNWATCHED, type Progress } from '#shared/work/progress';
import { isSameFile, Staging } from '../platform/staging';
import { connect, examine } from './connect';
import { copyAlone } from './copy';
import { Library } from './library';

/** Copies the library, while it is in use, to one file that stands alone. Only a sound copy replaces an earlier one. */
export async function backUp({ store }: Library, target: string, progress = UNWATCHED): Promise<void> {
  if (await isSameFile(target, store.db.name)) {
    throw fileError('write-failed', target, 'this is the library itself. Choose another place for the backup.');
  }
  await using staging = new Staging({ force: true });
  await staging.fill(target, async (scratch) => {
    await copyAlone(store.db, scratch, progress);
    const damage = await describeDamage(scratch, progress);
    if (damage)
      throw fileError('library-damaged', store.db.name, `${damage} No backup was made, and any earlier one is kept.`);
  });
  await staging.commit();
}

async function describeDamage(file: string, progress: Progress): Promise<string | undefined> {
  try {
    await examine(file, true);
    using copy = new Library(await connect(file, true));
    const names = await copy.originals.damagedNames(progress);
    if (names.length === 0) return undefined;
    return `the stored picture is damaged for ${names.join(', ')}. Scan those pages again, and empty the old ones from the trash.`;
  } catch (error) {
    if (toFailure(error).code !== 'library-damaged') throw error;
    return 'the library is damaged. Export what is newer than your last backup, and then restore that.';
  }
}
