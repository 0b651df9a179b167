import type { ExportOptions } from '#shared/files/export-options';
import type { Write } from '../platform/staging';
import type { Binder } from './binder';
import { tiffBinder } from './tiff';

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
