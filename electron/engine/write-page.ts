import { possibleFolios } from '#shared/book/folios';
import type { PageParts } from '#shared/files/pdf-parts';
import { PAPERS } from '#shared/page/sheet';
import type { PageText } from '#shared/text/page-text';
import { CODECS } from '../formats';
import type { EncodedPage, Encoding, PageToWrite } from '../formats/writer';
import { marksOnPage } from './geometry/marks';
import { movesNothing, pageMap } from './geometry/page-map';
import { editedText } from './ocr/edited-text';
import { ownText, pageText, withEdits } from './ocr/page-text';
import { renderPage } from './render';
import type { OpenPage } from './workspace';

/** A file of this one page. `known` is its text, if that has been read before. */
export async function encodePage(open: OpenPage, wished: Encoding, known?: PageText): Promise<EncodedPage> {
  const page = wished.redoOcr ? { ...open, recipe: { ...open.recipe, redoOcr: true } } : open;
  const encoding = onOwnPaper(page, wished);
  let text: PageText | undefined;
  const toWrite = pageToWrite(
    page,
    async () => (text ??= known ? editedText(known, page.recipe, page.source.info) : await pageText(page, encoding)),
  );
  const encoded = await (await CODECS[encoding.format].write()).writePage(toWrite, encoding);
  const parts = page.source.original.document && (await pdfParts()).partsToSend(toWrite, encoding, encoded.frame);
  const folios = page.recipe.book && encoded.frame ? possibleFolios(await toWrite.text()) : undefined;
  // Text that was read before has been reviewed with its page.
  return { ...encoded, parts, folios, isOtherLanguage: !known && text?.otherLanguage !== undefined };
}

/** What a PDF's page would bring to an export. None for any other picture. */
export async function foreseeParts(page: OpenPage, encoding: Encoding): Promise<PageParts | undefined> {
  if (!page.source.original.document) return undefined;
  const toWrite = pageToWrite(page, () => pageText(page, encoding));
  return (await pdfParts()).pageParts(toWrite, onOwnPaper(page, encoding));
}

function pdfParts(): Promise<typeof import('../formats/pdf/write/copy/page-parts')> {
  return import('../formats/pdf/write/copy/page-parts');
}

function pageToWrite(page: OpenPage, text: PageToWrite['text']): PageToWrite {
  const { source, recipe } = page;
  const { original, ref, info } = source;
  const { size, toPage } = pageMap(recipe, info);
  return {
    original,
    ref,
    info,
    recipe,
    size,
    isOnlyTurned: movesNothing({ ...recipe, turns: 0 }),
    fromOriginal: ([x, y]) => toPage([x * info.width, y * info.height]),
    marks: marksOnPage(recipe, info),
    render: (maxSide, marks = recipe.marks) => renderPage(source, { ...recipe, marks }, maxSide),
    text,
    ownText: () => ownText(page),
    knownText: () => withEdits(ownText(page), page),
  };
}

function onOwnPaper({ recipe }: OpenPage, encoding: Encoding): Encoding {
  const own = PAPERS.find((paper) => paper === recipe.paper) ?? 'auto';
  return encoding.paper === 'auto' ? { ...encoding, paper: own } : encoding;
}
