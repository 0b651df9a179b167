import { PDFHexString, type PDFRef } from 'pdf-lib';
import { printable } from './metadata';
import type { ObjectWriter } from './object-writer';

/** One level of bookmarks, each of which opens a page. There must be at least one. */
export function putOutline(file: ObjectWriter, bookmarks: readonly { title: string; page: PDFRef }[]): PDFRef {
  const { context } = file;
  const Parent = context.nextRef();
  const refs = bookmarks.map(() => context.nextRef());
  for (const [at, { title, page }] of bookmarks.entries()) {
    const [Prev, Next] = [refs[at - 1], refs[at + 1]];
    file.put(
      context.obj({ Title: PDFHexString.fromText(printable(title)), Parent, Prev, Next, Dest: [page, 'Fit'] }),
      refs[at],
    );
  }
  return file.put(context.obj({ Type: 'Outlines', First: refs[0], Last: refs.at(-1), Count: refs.length }), Parent);
}
