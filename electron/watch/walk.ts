import { readdir, stat } from 'node:fs/promises';
import { extname, join } from 'node:path';
import { INPUT_EXTENSIONS } from '#shared/files/formats';
import { fileError } from '#shared/work/errors';
import { stampOf } from '../platform/file-stamp';
import { compareNames, isHidden } from '../platform/list-files';
import { readError } from '../platform/read-file';

export interface Sighting {
  path: string;
  stamp: string;
  size: number;
}

/**
 * The pictures and PDFs under a folder, known by their names: one that ends in `.part` or `.crdownload` is not
 * finished, whatever it holds. Throws if the folder cannot be read. `onSkip` hears of the subfolders that cannot.
 */
export async function* walk(folder: string, onSkip: (error: unknown) => void): AsyncGenerator<Sighting> {
  const entries = await readdir(folder, { withFileTypes: true }).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw readError(folder, error);
    throw fileError('not-found', folder, 'there is no such folder. Check the path, and that its disk is connected.');
  });
  for (const entry of entries.filter(({ name }) => !isHidden(name)).sort((a, b) => compareNames(a.name, b.name))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      try {
        yield* walk(path, onSkip);
      } catch (error) {
        onSkip(error);
      }
    } else if (INPUT_EXTENSIONS.includes(extname(path).slice(1).toLowerCase())) {
      const found = await stat(path).catch(() => undefined);
      if (found?.isFile()) yield { path, stamp: stampOf(found), size: found.size };
    }
  }
}
