import { createHash } from 'node:crypto';
import { createReadStream, lstatSync, rmdirSync } from 'node:fs';
import { lstat, mkdtemp, readdir, rm, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { fileError } from '#shared/work/errors';
import type { MirrorFile } from '../library/mirror-files';
import { stampOf } from '../platform/file-stamp';
import { isRunning } from '../platform/processes';

/** `changed` is whatever is there now and is not what was written: it is a person's. */
export type FileState = 'intact' | 'changed' | 'missing';

const SCRATCH = /^\.flatleaf-mirror-(\d+)-\w{6}$/;

/** Milliseconds. A scratch folder of this age is abandoned, though its process's number may be in use again. */
const SCRATCH_LIFE = 24 * 3600 * 1000;

export function pathOf({ folder, path }: Pick<MirrorFile, 'folder' | 'path'>): string {
  return join(folder, path);
}

/** A size and a time that are unchanged will do, unless the file `isToGo`. Otherwise its bytes decide. */
export async function stateOf(file: MirrorFile, isToGo: boolean): Promise<FileState> {
  const found = await lstat(pathOf(file)).catch((error: unknown) => {
    if (['ENOENT', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  });
  if (!found) return 'missing';
  if (!found.isFile()) return 'changed';
  if (!isToGo && stampOf(found) === file.stamp) return 'intact';
  return (await hashOfFile(pathOf(file))) === file.hash ? 'intact' : 'changed';
}

export async function hashOfFile(path: string): Promise<string> {
  const hash = createHash('sha256');
  await pipeline(createReadStream(path), hash);
  return hash.digest('hex');
}

export function isTaken(path: string): boolean {
  try {
    return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
  } catch {
    // Writing there will say what is wrong.
    return false;
  }
}

/** Removes the folders that a file has left empty, up to the mirror's own. */
export function pruneFolders({ folder, path }: MirrorFile): void {
  try {
    for (let inside = dirname(path); inside !== '.'; inside = dirname(inside)) rmdirSync(join(folder, inside));
  } catch {
    // It holds something else.
  }
}

/** Throws if the folder is not there. It is never made again unasked, as its disk may only be unplugged. */
export async function requireFolder(folder: string): Promise<void> {
  if (!(await stat(folder).catch(() => undefined))?.isDirectory())
    throw fileError(
      'write-failed',
      folder,
      "the mirror's folder is missing. Connect its disk, or make the folder again.",
    );
}

/** Hidden, and on the mirror's own disk, so that a finished file can be renamed into place. */
export async function scratchFolder(folder: string): Promise<{ path: string } & AsyncDisposable> {
  const path = await mkdtemp(join(folder, `.flatleaf-mirror-${process.pid}-`));
  return { path, [Symbol.asyncDispose]: () => rm(path, { recursive: true, force: true }) };
}

/** Removes what a kill has left. */
export async function sweepScratch(folder: string): Promise<void> {
  for (const name of await readdir(folder)) {
    const owner = SCRATCH.exec(name)?.[1];
    const found = owner && (await lstat(join(folder, name)).catch(() => undefined));
    if (found && (!isRunning(Number(owner)) || Date.now() - found.mtimeMs > SCRATCH_LIFE))
      await rm(join(folder, name), { recursive: true, force: true });
  }
}
