import { open, readdir, realpath, stat } from 'node:fs/promises';
import { extname, isAbsolute, join, relative, sep } from 'node:path';
import { INPUT_EXTENSIONS, SNIFF_LENGTH, sniffFormat } from '#shared/files/formats';
import { checkFileSize } from '#shared/files/limits';
import { fileError, type FlatleafError } from '#shared/work/errors';
import { readError } from './read-file';

/** Camera raw files look like TIFF, but show only a thumbnail, and usually lie beside a JPEG of the same shot. */
const RAW_EXTENSIONS = ['arw', 'cr2', 'dng', 'nef', 'nrw', 'pef', 'srw'];

/** Windows and Synology hide these without a dot. They hold deleted files and thumbnails. */
const SYSTEM_FOLDERS = ['$recycle.bin', 'system volume information', '@eadir'];

const naturalOrder = new Intl.Collator('en', { numeric: true });

interface Entry {
  path: string;
  kind: 'picture' | 'folder' | 'linked-folder';
}

/** The file itself, or a folder's own pictures and PDFs in natural order. Throws if there is nothing to open. */
export async function listFiles(path: string, onSubfolder?: (path: string) => void): Promise<string[]> {
  if (!(await isFolder(path))) return [path];
  const files: string[] = [];
  for (const entry of await entriesOf(path)) {
    if (entry.kind === 'picture') files.push(entry.path);
    else onSubfolder?.(entry.path);
  }
  if (files.length === 0) throw nothingIn(path);
  return files;
}

/** As `listFiles`, with each subfolder's files at the place of its name. `onSkip` hears of those that are left out. */
export async function listTree(
  root: string,
  onSkip: (error: unknown) => void,
  signal?: AbortSignal,
): Promise<string[]> {
  if (!(await isFolder(root))) return [root];
  const files: string[] = [];

  async function walk(folder: string): Promise<void> {
    for (const { path, kind } of await entriesOf(folder)) {
      if (signal?.aborted) return;
      if (kind === 'picture') files.push(path);
      else await (kind === 'folder' ? walk(path) : checkLink(path, root)).catch(onSkip);
    }
  }

  await walk(root);
  signal?.throwIfAborted();
  if (files.length === 0) throw nothingIn(root);
  return files;
}

/** False for a file. Throws for anything else, and for a file that is too large. */
async function isFolder(path: string): Promise<boolean> {
  const found = await stat(path).catch(refuse(path));
  if (found.isDirectory()) return true;
  if (!found.isFile()) throw fileError('unreadable', path, 'this is a device or a pipe. Save it as a file first.');
  checkFileSize(path, found.size);
  return false;
}

async function entriesOf(folder: string): Promise<Entry[]> {
  const all = await readdir(folder, { withFileTypes: true }).catch(refuse(folder));
  const entries: Entry[] = [];
  for (const entry of all.filter(({ name }) => !isHidden(name)).sort((a, b) => compareNames(a.name, b.name))) {
    const path = join(folder, entry.name);
    const target = entry.isSymbolicLink() ? await stat(path).catch(() => undefined) : undefined;
    if (entry.isDirectory()) entries.push({ path, kind: 'folder' });
    else if (target?.isDirectory()) entries.push({ path, kind: 'linked-folder' });
    else if (await isPicture(path)) entries.push({ path, kind: 'picture' });
  }
  return entries;
}

/** A link is not followed, since it may lead in a circle or to the whole disk. Throws if the walk misses its folder. */
async function checkLink(link: string, root: string): Promise<void> {
  const [from, to] = await Promise.all([realpath(root), realpath(link)]).catch(refuse(link));
  const way = relative(from, to);
  if (isAbsolute(way) || way.split(sep).some((step) => step === '..' || isHidden(step)))
    throw fileError(
      'unsupported',
      link,
      'this is a link to a folder elsewhere. To add that folder, drop it by itself.',
    );
}

export function isHidden(name: string): boolean {
  return name.startsWith('.') || SYSTEM_FOLDERS.includes(name.toLowerCase());
}

function refuse(path: string): (error: unknown) => never {
  return (error) => {
    throw readError(path, error);
  };
}

function nothingIn(folder: string): FlatleafError {
  return fileError('empty', folder, 'this folder holds no pictures or PDFs.');
}

/** Without the extensions first, so that "scan.jpg" comes before "scan 2.jpg". */
export function compareNames(a: string, b: string): number {
  const stem = (name: string): string => name.slice(0, name.length - extname(name).length);
  return naturalOrder.compare(stem(a), stem(b)) || naturalOrder.compare(a, b);
}

/** A file that is named like a picture counts even if it is none, so that a lost page is reported and not passed over. */
async function isPicture(path: string): Promise<boolean> {
  const extension = extname(path).slice(1).toLowerCase();
  const named = INPUT_EXTENSIONS.includes(extension);
  try {
    if (RAW_EXTENSIONS.includes(extension) || !(await stat(path)).isFile()) return false;
    return named || sniffFormat(await readHead(path)) !== undefined;
  } catch {
    return named;
  }
}

async function readHead(path: string): Promise<Uint8Array> {
  const file = await open(path);
  try {
    const { buffer, bytesRead } = await file.read(Buffer.alloc(SNIFF_LENGTH), 0, SNIFF_LENGTH, 0);
    return buffer.subarray(0, bytesRead);
  } finally {
    await file.close();
  }
}
