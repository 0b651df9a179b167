import type { PDFDocument, PDFRef } from 'pdf-lib';
import { combine, fitsOnSheet } from '#shared/files/combine';
import type { Size } from '#shared/maths/geometry';
import { inPoints, MM_PER_INCH, POINTS_PER_INCH } from '#shared/page/sheet';
import type { ObjectWriter } from './object-writer';

const POINTS_PER_MM = POINTS_PER_INCH / MM_PER_INCH;

/** A page of the file, or, with its size in millimetres, a form XObject that is still to be laid on a sheet. */
export interface BoundPage {
  ref: PDFRef;
  size: Size | null;
}

/** The PDF's one page as a form XObject, if it can share a sheet. Such an object has no annotations and no turn. */
export async function asSmallPage(pdf: PDFDocument, sheet: Size): Promise<BoundPage | undefined> {
  const page = pdf.getPage(0);
  const { x, y, width, height } = page.getCropBox();
  const size = { width: width / POINTS_PER_MM, height: height / POINTS_PER_MM };
  const isPlain = page.node.Contents() && !page.node.Annots()?.size() && page.getRotation().angle === 0;
  if (!isPlain || !fitsOnSheet(size, sheet)) return undefined;
  const form = await pdf.embedPage(page, { left: x, bottom: y, right: x + width, top: y + height });
  await form.embed();
  return { ref: form.ref, size };
}

/** Writes the sheets that small pages share, and returns all the file's pages in order. */
export function layOnSheets(pages: readonly BoundPage[], sheet: Size, file: ObjectWriter, Parent: PDFRef): PDFRef[] {
  const { width, height } = inPoints(sheet);
  return combine(
    pages.map(({ size }) => size),
    sheet,
  ).map(({ places }) => {
    const first = pages[places[0].page];
    if (!first.size) return first.ref;
    const drawing = places.map(({ page, box: [left, top, , down] }) => {
      const [x, y] = [left, sheet.height - top - down].map((place) => (place * POINTS_PER_MM).toFixed(2));
      return `q 1 0 0 1 ${x} ${y} cm /Page${page} Do Q`;
    });
    const XObject = Object.fromEntries(places.map(({ page }) => [`Page${page}`, pages[page].ref]));
    const Contents = file.put(file.context.stream(drawing.join('\n')));
    return file.put(
      file.context.obj({ Type: 'Page', Parent, MediaBox: [0, 0, width, height], Resources: { XObject }, Contents }),
    );
  });
}
