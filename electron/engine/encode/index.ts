import type { Detail } from '#shared/detail';
import type { ExportOptions } from '#shared/export-options';
import type { Size } from '#shared/geometry';
import { PAPERS } from '#shared/sheet';
import { plainText, type PageText } from '#shared/text';
import { pageText, withoutRedacted } from '../ocr/page-text';
import type { Page } from '../pipeline/page';
import { pageMap } from '../rectify/page-map';
import { pictureFile } from './picture-file';

/** All that a worker needs of the export's options. The password never reaches it. */
export interface Encoding extends Omit<ExportOptions, 'password' | 'title' | 'combine' | 'maxSize'> {
  /** Keeps the page's pixel grid in a PDF too, unless the quality is `small`. */
  keepPixels?: boolean;
  /** In place of the quality's own. */
  detail?: Detail;
}

/** A whole file of one page, in the export's format, and the page's size in pixels. */
export interface EncodedPage extends Size {
  bytes: Uint8Array;
}

/** `known` is the page's text, if it has been read before. */
export async function encodePage(page: Page, wishes: Encoding, known?: PageText): Promise<EncodedPage> {
  const own = PAPERS.find((paper) => paper === page.recipe.paper) ?? 'auto';
  const encoding = { ...wishes, paper: wishes.paper === 'auto' ? own : wishes.paper };
  const text = async (): Promise<PageText> =>
    known ? withoutRedacted(known, page) : await pageText(page, encoding.languages);
  switch (encoding.format) {
    case 'pdf':
      return (await import('./pdf-page')).pdfPage(page, encoding, encoding.ocr ? await text() : undefined);
    case 'text':
      return { ...pageMap(page.recipe, page.source.info).size, bytes: Buffer.from(`${plainText(await text())}\n`) };
    default:
      return pictureFile(page, encoding);
  }
}
