import { longSide, type Size } from '#shared/maths/geometry';
import { paperSize } from '#shared/page/paper';
import { MM_PER_INCH, PAPER_SIZES } from '#shared/page/sheet';
import type { PageToWrite } from './writer';

/** The long side, in pixels, of the page at this resolution. A small sheet's size is only a guess, so it counts as A4. */
export function sideAt(dpi: number, { info, recipe, size }: PageToWrite): number {
  const area = ({ width, height }: Size): number => width * height;
  const sheet = Math.max(area(paperSize(size, info.dpi, recipe.paper)), area(PAPER_SIZES.a4));
  return Math.round(longSide(size) * Math.sqrt((sheet * (dpi / MM_PER_INCH) ** 2) / area(size)));
}

/** The long side at which the page has the area of an A4 page with this long side, or that side if it is squatter. */
export function sideFor({ width, height }: Size, onA4: number): number {
  return Math.round(onA4 * Math.sqrt(Math.max(1, width / height / Math.SQRT2, height / width / Math.SQRT2)));
}
