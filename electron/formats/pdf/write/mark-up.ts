import { PDFDocument, rgb, StandardFonts, type PDFPage } from 'pdf-lib';
import type { Correction, MarkUp } from '#shared/forms/mark-up';
import type { Box, Size } from '#shared/maths/geometry';
import { placeOnSheet } from '#shared/page/sheet';

/** The page shrinks to this share, which leaves room above it for the score. */
const SHRUNK = 0.95;

const COLOURS = {
  right: rgb(0, 0.55, 0.25),
  wrong: rgb(0.85, 0.1, 0.1),
  missed: rgb(0.1, 0.35, 0.85),
  unsure: rgb(0.9, 0.55, 0),
};

/** Draws the marking on a PDF of one page that shows a picture of the template's `size`. */
export async function markUpPdf(bytes: Uint8Array, size: Size, { heading, corrections }: MarkUp): Promise<Uint8Array> {
  const pdf = await PDFDocument.load(bytes, { updateMetadata: false });
  const page = pdf.getPage(0);
  const sheet = page.getSize();
  const [left, bottom, width, height] = placeOnSheet(size, sheet);
  const scale = width / size.width;
  for (const { kind, box } of corrections) {
    const [x, y, across, down] = box.map((pixels) => pixels * scale);
    draw(page, kind, [left + x, bottom + height - y - down, across, down]);
  }
  page.scaleContent(SHRUNK, SHRUNK);
  page.translateContent(((1 - SHRUNK) * sheet.width) / 2, 0);

  page.resetPosition();
  const font = await pdf.embedFont(StandardFonts.HelveticaBold);
  const band = (1 - SHRUNK) * sheet.height;
  page.drawText(heading, { x: band, y: sheet.height - 0.8 * band, size: 0.4 * band, font, color: COLOURS.wrong });
  return pdf.save({ useObjectStreams: false });
}

/** Each kind has its own shape, so that the marking can be read in black and white. */
function draw(page: PDFPage, kind: Correction['kind'], [x, y, width, height]: Box): void {
  const pen = Math.max(0.8, Math.min(2, 0.1 * Math.min(width, height)));
  const [left, right, top, bottom] = [-1.5 * pen, width + 1.5 * pen, -height - 1.5 * pen, 1.5 * pen];
  const frame = `M ${left} ${top} H ${right} V ${bottom} H ${left} Z`;
  const paths = {
    right: `M ${right - height / 2} ${-height / 3} l ${height / 3} ${height / 3} l ${height / 2} ${-height}`,
    wrong: `M ${left} ${top} L ${right} ${bottom} M ${right} ${top} L ${left} ${bottom}`,
    missed: frame,
    unsure: frame,
  };
  const borderDashArray = kind === 'unsure' ? [2 * pen, 2 * pen] : undefined;
  page.drawSvgPath(paths[kind], { x, y, borderColor: COLOURS[kind], borderWidth: pen, borderDashArray });
}
