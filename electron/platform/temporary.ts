import { lstatSync, mkdirSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir, uptime } from 'node:os';
import { join } from 'node:path';
import { isRunning } from './processes';

const PURPOSES = ['drag', 'sane', 'scans'] as const;

/** The name holds its owner's process id. Earlier releases left that out. */
const FOLDER_NAME = new RegExp(`^flatleaf-(?:${PURPOSES.join('|')})-(?:(\\d+)-)?[A-Za-z0-9]{6}$`);

/** Milliseconds by which the clock may have been set since the computer started. */
const CLOCK_SLACK = 60_000;

/** The paths of this process's folders that have not been disposed of. */
const inUse = new Set<string>();

/** The one way to put pages in a temporary file: a private folder, which the next start removes if a kill leaves it. */
export class TemporaryFolder implements Disposable {
  readonly path: string;

  constructor(purpose: (typeof PURPOSES)[number]) {
    this.path = mkdtempSync(join(tmpdir(), `flatleaf-${purpose}-${process.pid}-`));
    inUse.add(this.path);
  }

  /** Never throws. If the folder cannot be removed, the next sweep names it. */
  [Symbol.dispose](): void {
    inUse.delete(this.path);
    remove(this.path);
  }
}

/** Removes this user's temporary folders whose process has gone. Gives the paths that could not be removed. */
export function sweepTemporaryFolders(root: string = tmpdir()): string[] {
  return removeFrom(root, isAbandoned);
}

/**
 * Sends all temporary files of this process and its children to `folder`, Chromium's print spool among them. No other
 * process may use that folder. Returns a sweep that empties it, and also sweeps the system's.
 */
export function redirectTemporaryFiles(folder: string): () => string[] {
  const system = tmpdir();
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    for (const name of ['TMPDIR', 'TMP', 'TEMP']) process.env[name] = folder;
  } catch {
    // The app must start on a full disk, so that its trash can be emptied. The system's folder serves meanwhile.
  }
  return () => [...removeFrom(folder, () => true), ...sweepTemporaryFolders(system)];
}

/** What to tell a person about the paths that a sweep gave: nothing if there are none. */
export function describeLeftovers(paths: readonly string[]): string[] {
  if (paths.length === 0) return [];
  return [`Temporary files that may hold pages could not be removed. Delete them yourself: ${paths.join(', ')}`];
}

function isAbandoned(name: string, path: string): boolean {
  const match = FOLDER_NAME.exec(name);
  const stats = match && lstatSync(path, { throwIfNoEntry: false });
  if (!stats || stats.uid !== (process.getuid?.() ?? stats.uid)) return false;
  const owner = Number(match[1]);
  // Process ids are used again: by this very process, and by any after a restart of the computer.
  const isFromEarlierBoot = stats.mtimeMs < Date.now() - 1000 * uptime() - CLOCK_SLACK;
  return owner === process.pid || isFromEarlierBoot || !isRunning(owner);
}

/** Gives what is still there, or the folder itself if it cannot be looked through. */
function removeFrom(folder: string, isUnwanted: (name: string, path: string) => boolean): string[] {
  try {
    return readdirSync(folder).flatMap((name) => {
      const path = join(folder, name);
      return inUse.has(path) || !isUnwanted(name, path) || remove(path) ? [] : path;
    });
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    return code === 'ENOENT' || code === 'ENOTDIR' ? [] : [join(folder, 'flatleaf-*')];
  }
}

function remove(path: string): boolean {
  try {
    rmSync(path, { recursive: true, force: true });
    return true;
  } catch {
    return false;
  }
}
