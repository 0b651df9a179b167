import { accessSync, constants, existsSync, mkdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { fileError, toFailure } from '#shared/work/errors';
import { connect, connectForWriting, examine } from './connect';
import { Library } from './library';
import { MIGRATIONS } from './migrations';
import { asideName, removeUnfinished } from './neighbours';

export function libraryFile(dataDir: string): string {
  return join(dataDir, 'library.sqlite');
}

export function ensureWritable(dataDir: string): void {
  try {
    // Scans are private, also from the computer's other users.
    if (!existsSync(dataDir)) mkdirSync(dataDir, { recursive: true, mode: 0o700 });
    accessSync(dataDir, constants.W_OK);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const advice = 'Allow writing to it, or choose another with --data-dir.';
    throw fileError(
      'write-failed',
      dataDir,
      `the library's folder cannot be written to (${code ?? 'no reason given'}). ${advice}`,
    );
  }
}

/** Opens the library for the app. A damaged one is kept aside, at `damagedFile`, and an empty one takes its place. */
export async function openLibrary(dataDir: string): Promise<{ library: Library; damagedFile?: string }> {
  const file = libraryFile(dataDir);
  ensureWritable(dataDir);
  removeUnfinished(file);
  try {
    return { library: new Library(await connectForWriting(file)) };
  } catch (error) {
    if (toFailure(error).code !== 'library-damaged') throw error;
    const damagedFile = asideName(file, 'damaged');
    // The log goes too, and first: it may hold the newest pages, and must not be applied to the new library.
    for (const suffix of ['-wal', '-shm', ''])
      if (existsSync(file + suffix)) renameSync(file + suffix, damagedFile + suffix);
    return { library: new Library(await connectForWriting(file)), damagedFile };
  }
}

/** Opens the library for a command that changes it, beside an app that may be running. Makes it if there is none. */
export async function writeLibrary(dataDir: string): Promise<Library> {
  ensureWritable(dataDir);
  return new Library(await connectForWriting(libraryFile(dataDir)));
}

/** Opens the library beside an app that may be running. Null if there is none yet. */
export async function readLibrary(dataDir: string): Promise<Library | null> {
  const file = libraryFile(dataDir);
  const version = await examine(file);
  if (version === 0) return null;
  if (version < MIGRATIONS.length) (await connectForWriting(file)).close();
  return new Library(await connect(file, true));
}
