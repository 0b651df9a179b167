import type { ReaderStatus } from '#shared/text/readers';
import { FlatleafError } from '#shared/work/errors';
import { UNWATCHED } from '#shared/work/progress';
import { fetchPpOcr, findPpOcr, installPpOcr, listReaders, removePpOcr } from '../platform/install-ppocr';
import { fileEngine } from './inputs';
import type { CommonOptions } from './options';

export interface ReadersRequest extends Pick<CommonOptions, 'signal'> {
  /** Download PP-OCR from its makers. */
  fetch?: boolean;
  /** Take PP-OCR from this folder. */
  from?: string;
  remove?: boolean;
}

export interface ListedReader {
  reader: ReaderStatus['id'];
  name: string;
  installed: boolean;
}

/** Lists the readers, after installing or removing PP-OCR if that is asked for. A failure changes nothing. */
export async function readers({ fetch, from, remove, signal }: ReadersRequest = {}): Promise<ListedReader[]> {
  if ([fetch, from, remove].filter(Boolean).length > 1) {
    throw new FlatleafError('usage', 'Fetch PP-OCR, take it from a folder or remove it, but only one at a time.');
  }
  if (remove) await removePpOcr();
  if (fetch || from) {
    const files = await (from ? findPpOcr(from) : fetchPpOcr({ ...UNWATCHED, signal }));
    using engine = fileEngine();
    await engine.run('tryPpOcr', { files, name: from ?? 'The download' }, { signal });
    await installPpOcr(files);
  }
  return listReaders().map(({ id, name, bytesToFetch }) => ({ reader: id, name, installed: bytesToFetch === 0 }));
}
