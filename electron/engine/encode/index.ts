import { PAPERS } from '#shared/page/sheet';
import { plainText, type PageText } from '#shared/text/page-text';
import { pageText, withoutRedacted } from '../ocr/page-text';
import type { OpenPage } from '../pipeline/page';
import { pageMap } from '../rectify/page-map';
import type { EncodedPage, Encoding } from './encoding';
import { pictureFile } from './picture-file';

/** `known` is the page's text, if it has been read before. */
export async function encodePage(page: OpenPage, wishes: Encoding, known?: PageText): Promise<EncodedPage> {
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
