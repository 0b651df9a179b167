import { open, readdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { INPUT_EXTENSIONS, SNIFF_LENGTH, sniffFormat } from '#shared/files/formats';
import { checkFileSize } from '#shared/files/limits';
import { fileError } from '#shared/work/errors';
import { readError } from './read-file';

/** Camera raw files look like TIFF, but show only a thumbnail, and usually lie beside a JPEG of the same shot. */
const RAW_EXTENSIONS = ['arw', 'cr2', 'dng', 'nef', 'nrw', 'pef', 'srw'];

const naturalOrder = new Intl.Collator('en', { numeric: true });

/** The file itself, or a folder's pictures and PDFs in natural order. Throws if there is nothing to open. */
export async function listFiles(path: string): Promise<string[]> {
  const refuse = (error: unknown): never => {
    throw readError(path, error);
  };
  const found = await stat(path).catch(refuse);
  if (found.isFile()) {
    checkFileSize(path, found.size);
    return [path];
  }
  if (!found.isDirectory()) throw fileError('unreadable', path, 'this is a device or a pipe. Save it as a file first.');

  const files: string[] = [];
  for (const name of (await readdir(path).catch(refuse)).sort(compareNames)) {
    if (!name.startsWith('.') && (await isPicture(join(path, name)))) files.push(join(path, name));
  }
  if (files.length === 0) throw fileError('empty', path, 'this folder holds no pictures or PDFs.');
  return files;
}

/** Without the extensions first, so that "scan.jpg" comes before "scan 2.jpg". */
function compareNames(a: string, b: string): number {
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
