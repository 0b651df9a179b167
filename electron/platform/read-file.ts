import { readFile } from 'node:fs/promises';
import { fileError, type FlatleafError } from '#shared/work/errors';

/** Says in plain words why a file or folder could not be read. */
export function readError(name: string, error: unknown): FlatleafError {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === 'ENOENT' || code === 'ENOTDIR')
    return fileError('not-found', name, 'there is no such file. Check the path.');
  if (code === 'EACCES' || code === 'EPERM')
    return fileError('unreadable', name, 'you do not have permission to read it.');
  if (code === 'EISDIR') return fileError('unreadable', name, 'this is a folder, and a file is needed.');
  return fileError('unreadable', name, `it could not be read (${message}).`);
}

export async function readUserFile(path: string, name = path): Promise<Uint8Array> {
  try {
    return await readFile(path);
  } catch (error) {
    throw readError(name, error);
  }
}
