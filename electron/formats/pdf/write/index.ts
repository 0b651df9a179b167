import { concatTransformationMatrix, drawObject, PDFDocument, popGraphicsState, pushGraphicsState } from 'pdf-lib';
import { isWipe, typedText } from '#shared/marks/mark';
import { inPoints, placeOnSheet, sheetFor } from '#shared/page/sheet';
import { without } from '#shared/text/overlap';
import { allWords, keepWords, type PageText } from '#shared/text/page-text';
import type { EncodedPage, Encoding, PageToWrite } from '../../writer';
import type { Frame } from '../frame';
import { copyPage, displayedSpace, mayCopy } from './copy';
import { markCopy } from './copy/mark-copy';
import { embedPage } from './images';
import { drawMarks } from './marks';
import { addTextLayer } from './text-layer';

type Added = Omit<EncodedPage, 'bytes'>;

/** A PDF of this one page. Its own text is kept, even without OCR. */
export async function writePage(page: PageToWrite, encoding: Encoding): Promise<EncodedPage> {
  const { redoOcr, typedWords } = page.recipe;
  // Text that a person has set aside or corrected must not come back, even without OCR.
  const isOwnInDoubt = page.info.digital && (redoOcr || typedWords.length > 0);
  const text = encoding.ocr || isOwnInDoubt ? await page.text() : undefined;
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const added = (await addCopy(pdf, page, encoding, text)) ?? (await addRendering(pdf, page, encoding, text));
  return { ...added, bytes: await pdf.save({ useObjectStreams: false, objectsPerTick: Infinity }) };
}

async function addCopy(
  pdf: PDFDocument,
  page: PageToWrite,
  encoding: Encoding,
  text?: PageText,
): Promise<Added | undefined> {
  const copy =
    mayCopy(page, encoding) && !(text && overrules(text, page.ownText()))
      ? await copyPage(pdf, page, encoding.paper)
      : undefined;
  if (!copy) return undefined;
  const frame = { ...displayedSpace(copy), isCopy: true };
  await markCopy(copy, frame, page);
  const typed = typedText(page.marks);
  const read = text ? without(without(text, page.ownText()), typed).lines : [];
  addTextLayer(copy, { lines: [...read, ...typed.lines] }, frame.size, frame.matrix);
  return { ...page.size, frame };
}

/** A copy would bring the file's own words along, so such a page is drawn anew. */
function overrules(text: PageText, own: PageText): boolean {
  const typed = keepWords(text, ({ typedOver }) => typedOver !== undefined);
  return text.replacesOwn === true || allWords(without(typed, own)).length < allWords(typed).length;
}

async function addRendering(pdf: PDFDocument, page: PageToWrite, encoding: Encoding, text?: PageText): Promise<Added> {
  // A vector would lie over a redaction, or be whole under it.
  const vectors = page.recipe.redactions.length > 0 ? [] : page.marks.filter((mark) => !isWipe(mark));
  const painted = page.recipe.marks.filter(({ id }) => !vectors.some((mark) => mark.id === id));
  const render: PageToWrite['render'] = (maxSide) => page.render(maxSide, painted);
  const { images, size, paper } = await embedPage(pdf.context, { ...page, render }, encoding);
  const sheet = inPoints(sheetFor(paper, encoding.paper));
  const [x, y, width, height] = placeOnSheet(size, sheet);
  const added = pdf.addPage([sheet.width, sheet.height]);
  added.pushOperators(
    pushGraphicsState(),
    concatTransformationMatrix(width, 0, 0, height, x, y),
    ...images.map((image) => drawObject(added.node.newXObject('Scan', image))),
    popGraphicsState(),
  );
  const frame: Frame = { size: { width, height }, matrix: [1, 0, 0, 1, x, y], isCopy: false };
  drawMarks(added, frame, vectors);
  addTextLayer(added, text ?? page.knownText(), frame.size, frame.matrix);
  return { ...size, frame };
}
