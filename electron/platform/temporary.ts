import { lstatSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { isRunning } from './processes';

const PURPOSES = ['drag', 'sane', 'scans'] as const;

/** The name holds its owner's process id. Earlier releases left that out. */
const FOLDER_NAME = new RegExp(`^flatleaf-(?:${PURPOSES.join('|')})-(?:(\\d+)-)?[A-Za-z0-9]{6}$`);

/** The one way to put pages in a temporary file: a private folder, which the next start removes if a kill leaves it. */
export class TemporaryFolder implements Disposable {
  readonly path: string;

  constructor(purpose: (typeof PURPOSES)[number]) {
    this.path = mkdtempSync(join(tmpdir(), `flatleaf-${purpose}-${process.pid}-`));
  }

  [Symbol.dispose](): void {
    rmSync(this.path, { recursive: true, force: true });
  }
}

/** Removes this user's temporary folders whose process has gone. Gives the paths that could not be removed. */
export function sweepTemporaryFolders(root: string = tmpdir()): string[] {
  return namesIn(root)
    .filter((name) => {
      const match = FOLDER_NAME.exec(name);
      return match !== null && !isRunning(Number(match[1]));
    })
    .map((name) => join(root, name))
    .filter((path) => !removeIfOwn(path));
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

/** False if it is this user's, and is still there. */
function removeIfOwn(path: string): boolean {
  try {
    const owner = lstatSync(path, { throwIfNoEntry: false })?.uid;
    if (owner === (process.getuid?.() ?? owner)) rmSync(path, { recursive: true, force: true });
    return true;
  } catch {
    return false;
  }
}
