import type { ExportOptions } from '#shared/export-options';
import type { Write } from '../platform/staging';
import { tiffBinder } from './tiff';

/** Joins files of one page each into one file, writing as they come, so that memory stays level. */
export interface Binder {
  add(page: Uint8Array): Promise<void>;
  finish(): Promise<void>;
}

/** Between the pages of a text file, as `pdftotext` and printers have it. */
const FORM_FEED = Buffer.from('\f');

export async function startBinder(write: Write, options: ExportOptions): Promise<Binder> {
  if (options.format === 'pdf') return new (await import('./pdf/binder')).PdfBinder(write, options);
  if (options.format === 'tiff') return tiffBinder(write);
  let pages = 0;
  return {
    add: (page) => write(pages++ === 0 ? page : Buffer.concat([FORM_FEED, page])),
    finish: () => Promise.resolve(),
  };
}
