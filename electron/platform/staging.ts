import { randomUUID } from 'node:crypto';
import { link, lstat, mkdir, open, rename, rm, stat, type FileHandle } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { fileError, FlatleafError, toFailure } from '#shared/work/errors';

export interface OverwriteRules {
  /** Replace a file that exists. */
  force?: boolean;
  /** Files that are never replaced, under whatever name they are reached. */
  inputs?: readonly string[];
}

/** Appends to a file. */
export type Write = (bytes: Uint8Array) => Promise<void>;

const CAUSES: Partial<Record<string, string>> = {
  ENOSPC: 'the disk is full. Free some space, or choose another place.',
  EDQUOT: 'your disk quota is used up. Free some space, or choose another place.',
  EFBIG: 'the file is larger than this disk allows. Choose a smaller quality, or another place.',
  EACCES: 'you do not have permission to write there. Choose another folder.',
  EPERM: 'the file or its folder is protected, or open in another program. Close it, or choose another place.',
  EBUSY: 'it is open in another program. Close it and try again.',
  EROFS: 'the disk is read-only. Choose another place.',
  ENAMETOOLONG: 'the name is too long. Choose a shorter one.',
  ENOTDIR: 'a part of its path is a file, not a folder. Choose another place.',
  EEXIST: 'a part of its path is a file, not a folder. Choose another place.',
};

/**
 * Writes files under temporary names beside their targets, and gives them their real names only at `commit`. So a
 * failure or a kill leaves every earlier file whole, and no half-written one under a real name.
 */
export class Staging implements AsyncDisposable {
  readonly #rules: OverwriteRules;
  readonly #files: { path: string; temporary: string }[] = [];
  #open?: { path: string; handle: FileHandle };
  #inputs?: Promise<(string | undefined)[]>;

  constructor(rules: OverwriteRules) {
    this.#rules = rules;
  }

  /** Throws if this path may not be written. */
  async check(path: string): Promise<void> {
    const existing = await stat(path).catch(() => undefined);
    if (!existing) return;
    if (!existing.isFile()) throw fileError('write-failed', path, 'this is a folder or a device. Choose another name.');
    const inputs = await (this.#inputs ??= Promise.all(Array.from(new Set(this.#rules.inputs), identity)));
    if (inputs.includes(await identity(path))) {
      throw fileError(
        'exists',
        path,
        'this is one of the inputs, and an input is never replaced. Choose another name.',
      );
    }
    if (!this.#rules.force) throw alreadyExists(path);
  }

  /** Ends the file before, and starts this one. */
  async start(path: string): Promise<Write> {
    await this.#close();
    await this.check(path);
    const temporary = join(dirname(path), `.flatleaf-${randomUUID()}.part`);
    const handle = await explainWriting(path, async () => {
      await ensureFolder(dirname(path));
      // A file that was private stays private when it is replaced.
      return open(temporary, 'wx', (await stat(path).catch(() => undefined))?.mode);
    });
    this.#files.push({ path, temporary });
    this.#open = { path, handle };
    return (bytes) => explainWriting(path, () => handle.writeFile(bytes));
  }

  async write(path: string, content: Uint8Array | string): Promise<void> {
    const append = await this.start(path);
    await append(typeof content === 'string' ? Buffer.from(content) : content);
  }

  /** For a writer that needs a path: `write` is given that of an empty file. */
  async fill(path: string, write: (temporary: string) => Promise<void>): Promise<void> {
    await this.start(path);
    await this.#close();
    const { temporary } = this.#files[this.#files.length - 1];
    const handle = await explainWriting(path, () => write(temporary).then(() => open(temporary, 'r+')));
    this.#open = { path, handle };
    await this.#close();
  }

  async commit(): Promise<void> {
    await this.#close();
    for (const { path, temporary } of this.#files) {
      await explainWriting(path, () => (this.#rules.force ? rename(temporary, path) : renameIfFree(temporary, path)));
    }
    for (const folder of new Set(this.#files.map(({ path }) => dirname(path)))) await syncFolder(folder);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#open?.handle.close().catch(() => undefined);
    for (const { temporary } of this.#files) await rm(temporary, { force: true }).catch(() => undefined);
  }

  async #close(): Promise<void> {
    if (!this.#open) return;
    const { path, handle } = this.#open;
    await explainWriting(path, () => handle.sync().then(() => handle.close()));
    this.#open = undefined;
  }
}

/** Writes one whole file, or leaves what was there. */
export async function writeFileSafely(
  path: string,
  content: Uint8Array | string,
  rules: OverwriteRules,
): Promise<void> {
  await using staging = new Staging(rules);
  await staging.write(path, content);
  await staging.commit();
}

/** On Windows, to make a drive's root fails even though it is there. */
export async function ensureFolder(folder: string): Promise<void> {
  if (!(await stat(folder).catch(() => undefined))?.isDirectory()) await mkdir(folder, { recursive: true });
}

/** Puts a failure to write this path in a person's words. */
export async function explainWriting<Result>(path: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof FlatleafError || toFailure(error).code === 'cancelled') throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw fileError('write-failed', path, `it could not be written: ${CAUSES[code] ?? message}`);
  }
}

function alreadyExists(path: string): FlatleafError {
  return fileError('exists', path, 'this file exists already. Choose another name, or add --force to replace it.');
}

/** Under whatever names they are reached. False if there is no such file. */
export async function isSameFile(one: string, other: string): Promise<boolean> {
  const [first, second] = await Promise.all([one, other].map(identity));
  return first !== undefined && first === second;
}

async function identity(path: string): Promise<string | undefined> {
  const found = await stat(path, { bigint: true }).catch(() => undefined);
  return found && `${found.dev}:${found.ino}`;
}

/** A link fails if the name was taken meanwhile, where a rename would replace the file. FAT has no links. */
async function renameIfFree(temporary: string, path: string): Promise<void> {
  try {
    await link(temporary, path);
  } catch {
    if (await lstat(path).catch(() => undefined)) throw alreadyExists(path);
    await rename(temporary, path);
  }
}

/** Makes a new name survive a power cut, on the systems that can sync a folder. */
async function syncFolder(folder: string): Promise<void> {
  const handle = await open(folder).catch(() => undefined);
  await handle?.sync().catch(() => undefined);
  await handle?.close();
}
