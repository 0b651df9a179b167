import type { Write } from '../../platform/staging';
import type { Binder } from '../writer';

/** Between the pages of a text file, as `pdftotext` and printers have it. */
const FORM_FEED = Buffer.from('\f');

export function bind(write: Write): Binder {
  let pages = 0;
  return {
    add: (page) => write(pages++ === 0 ? page : Buffer.concat([FORM_FEED, page])),
    finish: () => Promise.resolve(),
  };
}
