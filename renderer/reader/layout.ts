import type { PageSummary } from '#shared/app/library';
import { clamp, type Size } from '#shared/maths/geometry';
import { PAPER_SIZES } from '#shared/page/sheet';

/** CSS pixels: between pages, and the widest that an A4 page is shown unzoomed. */
const GAP = 20;
const WIDEST = 860;
/** Of an A4 page's width. A card is shown larger than life, and a poster smaller. */
const SHARES = { least: 0.5, most: 1 };

export interface PagePlace extends Size {
  page: PageSummary;
  gap: number;
  top: number;
  bottom: number;
}

/** One under another, in CSS pixels. `papers` has each page's size in millimetres, by its id, once that is known. */
export function layOut(
  pages: readonly PageSummary[],
  papers: ReadonlyMap<number, Size | undefined>,
  room: number,
  zoom: number,
): PagePlace[] {
  let bottom = 0;
  return pages.map((page) => {
    const paper = papers.get(page.id) ?? PAPER_SIZES.a4;
    const width =
      zoom * clamp(room - 2 * GAP, 1, WIDEST) * clamp(paper.width / PAPER_SIZES.a4.width, SHARES.least, SHARES.most);
    const [top, height] = [bottom + GAP, (width * paper.height) / paper.width];
    bottom = top + height;
    return { page, width, height, gap: GAP, top, bottom };
  });
}
