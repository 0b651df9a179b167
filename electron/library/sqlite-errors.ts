import { fileError } from '#shared/work/errors';

const WRITE_FAILURES: [prefix: string, cause: string][] = [
  ['SQLITE_FULL', 'the disk is full. Free some space and try again.'],
  ['SQLITE_READONLY', 'the library is read-only. Allow writing to its folder and try again.'],
  ['SQLITE_CANTOPEN', 'the library cannot be opened. Check that you may write to its folder.'],
  ['SQLITE_IOERR', 'the disk refused the data. Check that it has space and is connected, and try again.'],
  ['SQLITE_BUSY', 'another program has locked the library. Close it and try again.'],
];

/** Puts SQLite's failure in a person's words. Any other error comes back as it is. */
export function explainSqliteError(error: unknown, file: string): unknown {
  const { code } = error as { code?: unknown };
  if (typeof code !== 'string') return error;
  if (code.startsWith('SQLITE_CORRUPT') || code === 'SQLITE_NOTADB') {
    return fileError('library-damaged', file, 'the library is damaged. Restore a backup from the File menu.');
  }
  const cause = WRITE_FAILURES.find(([prefix]) => code.startsWith(prefix))?.[1];
  return cause ? fileError('write-failed', file, cause) : error;
}
