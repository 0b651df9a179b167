import { concatTransformationMatrix, drawObject, PDFDocument, popGraphicsState, pushGraphicsState } from 'pdf-lib';
import type { Size } from '#shared/maths/geometry';
import { inPoints, placeOnSheet, sheetFor } from '#shared/page/sheet';
import type { PageText } from '#shared/text/page-text';
import { ownText, without } from '../ocr/page-text';
import type { OpenPage } from '../pipeline/page';
import { pageMap } from '../rectify/page-map';
import type { EncodedPage, Encoding } from './encoding';
import { copyPage, displayedSpace, mayCopy } from './pdf-copy';
import { embedPage } from './pdf-images';
import { addTextLayer } from './text-layer';

/** A PDF of this one page. `text` is what OCR was asked to add; a page's own text is kept without it. */
export async function pdfPage(page: OpenPage, encoding: Encoding, text?: PageText): Promise<EncodedPage> {
  const pdf = await PDFDocument.create({ updateMetadata: false });
  const size = (await addCopy(pdf, page, encoding, text)) ?? (await addRendering(pdf, page, encoding, text));
  return { ...size, bytes: await pdf.save({ useObjectStreams: false, objectsPerTick: Infinity }) };
}

async function addCopy(
  pdf: PDFDocument,
  page: OpenPage,
  encoding: Encoding,
  text?: PageText,
): Promise<Size | undefined> {
  const copy = mayCopy(page, encoding) ? await copyPage(pdf, page, encoding.paper) : undefined;
  if (!copy) return undefined;
  if (text) {
    const { size, matrix } = displayedSpace(copy);
    addTextLayer(copy, without(text, await ownText(page)), size, matrix);
  }
  return pageMap(page.recipe, page.source.info).size;
}

async function addRendering(pdf: PDFDocument, page: OpenPage, encoding: Encoding, text?: PageText): Promise<Size> {
  const { images, size, paper } = await embedPage(pdf.context, page, encoding);
  const sheet = inPoints(sheetFor(paper, encoding.paper));
  const [x, y, width, height] = placeOnSheet(size, sheet);
  const added = pdf.addPage([sheet.width, sheet.height]);
  added.pushOperators(
    pushGraphicsState(),
    concatTransformationMatrix(width, 0, 0, height, x, y),
    ...images.map((image) => drawObject(added.node.newXObject('Scan', image))),
    popGraphicsState(),
  );
  addTextLayer(added, text ?? (await ownText(page)), { width, height }, [1, 0, 0, 1, x, y]);
  return size;
}
