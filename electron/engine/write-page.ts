import { PAPERS } from '#shared/page/sheet';
import type { PageText } from '#shared/text/page-text';
import { CODECS } from '../formats';
import type { EncodedPage, Encoding, PageToWrite } from '../formats/writer';
import { movesNothing, pageMap } from './geometry/page-map';
import { ownText, pageText, withoutRedacted } from './ocr/page-text';
import { renderPage } from './render';
import type { OpenPage } from './workspace';

/** A file of this one page. `known` is its text, if that has been read before. */
export async function encodePage(page: OpenPage, encoding: Encoding, known?: PageText): Promise<EncodedPage> {
  const { source, recipe } = page;
  const toWrite: PageToWrite = {
    original: source.original,
    ref: source.ref,
    info: source.info,
    recipe,
    size: pageMap(recipe, source.info).size,
    isOnlyTurned: movesNothing({ ...recipe, turns: 0 }),
    render: (maxSide) => renderPage(source, recipe, maxSide),
    text: async () => (known ? withoutRedacted(known, page) : await pageText(page, encoding.languages)),
    ownText: () => ownText(page),
  };
  const ownPaper = PAPERS.find((paper) => paper === recipe.paper) ?? 'auto';
  const { writePage } = await CODECS[encoding.format].write();
  return writePage(toWrite, { ...encoding, paper: encoding.paper === 'auto' ? ownPaper : encoding.paper });
}
