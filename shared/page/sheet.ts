import type { Box, Size } from '../maths/geometry';

export const MM_PER_INCH = 25.4;
export const POINTS_PER_INCH = 72;

export const PAPERS = ['auto', 'a4', 'letter', 'legal', 'a3', 'a5', 'tabloid'] as const;

/** A name, or a size in millimetres. */
export type Paper = (typeof PAPERS)[number] | Size;

/** For one page, there are also a bank card, a till roll, and a book's page as tall as A5 of whatever width. */
export const PAGE_PAPERS = [...PAPERS, 'card', 'receipt', 'book'] as const;
export type PagePaper = (typeof PAGE_PAPERS)[number];

/** Millimetres, upright. */
export const PAPER_SIZES: Record<Exclude<Paper, 'auto' | Size>, Size> = {
  a4: { width: 210, height: 297 },
  letter: { width: 215.9, height: 279.4 },
  legal: { width: 215.9, height: 355.6 },
  a3: { width: 297, height: 420 },
  a5: { width: 148, height: 210 },
  tabloid: { width: 279.4, height: 431.8 },
};

/** The sheet, in millimetres, for a page of this real size. A named paper lies the way that the page does. */
export function sheetFor(page: Size, paper: Paper): Size {
  if (paper === 'auto') return page;
  if (typeof paper === 'object') return paper;
  const { width, height } = PAPER_SIZES[paper];
  return page.width > page.height ? { width: height, height: width } : { width, height };
}

/** The largest place on the sheet, centred, that keeps the picture's proportions. */
export function placeOnSheet(picture: Size, sheet: Size): Box {
  const scale = Math.min(sheet.width / picture.width, sheet.height / picture.height);
  const [width, height] = [picture.width * scale, picture.height * scale];
  // Within a pixel of the edge, the difference is only the rounding of the picture's sides.
  if (Math.max(sheet.width - width, sheet.height - height) < 1.5 * scale) return [0, 0, sheet.width, sheet.height];
  return [(sheet.width - width) / 2, (sheet.height - height) / 2, width, height];
}

export function inPoints({ width, height }: Size): Size {
  return { width: (width / MM_PER_INCH) * POINTS_PER_INCH, height: (height / MM_PER_INCH) * POINTS_PER_INCH };
}
