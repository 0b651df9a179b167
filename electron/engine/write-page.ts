import { PAPERS } from '#shared/page/sheet';
import type { PageText } from '#shared/text/page-text';
import { CODECS } from '../formats';
import type { EncodedPage, Encoding, PageToWrite } from '../formats/writer';
import { movesNothing, pageMap } from './geometry/page-map';
import { editedText } from './ocr/edited-text';
import { ownText, pageText } from './ocr/page-text';
import { renderPage } from './render';
import type { OpenPage } from './workspace';

/** A file of this one page. `known` is its text, if that has been read before. */
export async function encodePage(open: OpenPage, encoding: Encoding, known?: PageText): Promise<EncodedPage> {
  const page = encoding.redoOcr ? { ...open, recipe: { ...open.recipe, redoOcr: true } } : open;
  const { source, recipe } = page;
  let text: PageText | undefined;
  const toWrite: PageToWrite = {
    original: source.original,
    ref: source.ref,
    info: source.info,
    recipe,
    size: pageMap(recipe, source.info).size,
    isOnlyTurned: movesNothing({ ...recipe, turns: 0 }),
    render: (maxSide) => renderPage(source, recipe, maxSide),
    text: async () => (text = known ? editedText(known, recipe, source.info) : await pageText(page, encoding)),
    ownText: () => ownText(page),
  };
  const ownPaper = PAPERS.find((paper) => paper === recipe.paper) ?? 'auto';
  const { writePage } = await CODECS[encoding.format].write();
  const encoded = await writePage(toWrite, {
    ...encoding,
    paper: encoding.paper === 'auto' ? ownPaper : encoding.paper,
  });
  // Text that was read before has been reviewed with its page.
  return { ...encoded, isOtherLanguage: !known && text?.otherLanguage !== undefined };
}
