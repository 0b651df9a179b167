import { shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { divide } from '../../../imaging/lighting';
import { close } from '../../../imaging/morphology';
import { resize } from '../../../imaging/resize';
import type { MeasuredSheet } from '../measured-sheet';

/** Where the gutter meets the top and the bottom of a spread, as shares of its width. */
export interface Gutter {
  top: number;
  bottom: number;
  /** It has a fold's shade, and lines of text on both sides: no one would doubt that this is a book. */
  isPlain: boolean;
}

type Line = Pick<Gutter, 'top' | 'bottom'>;

/** Pixels. The long side at which the gutter is sought. */
const SIDE = 500;

/** Width over height under which two pages side by side would be narrower than any book's. */
const NARROWEST_SPREAD = 0.95;

/** Shares of the width: how far the gutter may lie from the middle, and how far it may lean. */
const OFF_CENTRE = 0.14;
const LEAN = 0.08;

/** Pixels. The fold's shade is narrower than twice this. */
const FOLD_RADIUS = 12;

/** Mean levels along a line: this much shade is a fold, and less of the print map than this is a clear margin. */
const FOLD_SHADE = 10;
const CLEAR_MARGIN = 6;

/** With more of the print map along it, the shade may be part of a picture. */
const PLAIN_FOLD_PRINT = 40;

/** Levels of shade that a level of print outweighs. */
const PRINT_WEIGHT = 0.5;

/** Lines of text on each page of a plain spread. */
const LEAST_LINES = 5;

/** Levels of shade that a line at the limit off centre gives up, so that the middle wins where there is no shade. */
const CENTRE_PULL = 6;

/** The straight line near the middle that has the most shade and crosses the least text, if it looks like a gutter. */
export function findGutter({ gray, print, lines }: MeasuredSheet): Gutter | null {
  if (gray.width < NARROWEST_SPREAD * gray.height) return null;
  const size = shrinkToFit(gray, SIDE);
  const small = resize(gray, size);
  const lit = divide(small, close(small, FOLD_RADIUS));
  const text = resize(print, size);

  let best = { top: 0.5, bottom: 0.5, shade: 0, crossed: Infinity, score: -Infinity };
  for (let offset = -OFF_CENTRE; offset <= OFF_CENTRE; offset += 1 / size.width) {
    for (let lean = -LEAN; lean <= LEAN; lean += 2 / size.width) {
      const line = { top: 0.5 + offset - lean / 2, bottom: 0.5 + offset + lean / 2 };
      const crossed = meanAlong(text, line);
      const shade = 255 - meanAlong(lit, line);
      const score =
        shade - PRINT_WEIGHT * crossed - (CENTRE_PULL * (Math.abs(offset) + Math.abs(lean) / 2)) / OFF_CENTRE;
      if (score > best.score) best = { ...line, shade, crossed, score };
    }
  }
  const { top, bottom } = best;
  const [isFold, isClear] = [best.shade - PRINT_WEIGHT * best.crossed >= FOLD_SHADE, best.crossed <= CLEAR_MARGIN];
  const onLeft = lines.filter(([[x]]) => x < (gray.width * (top + bottom)) / 2).length;
  const isPlain = isFold && best.crossed <= PLAIN_FOLD_PRINT && Math.min(onLeft, lines.length - onLeft) >= LEAST_LINES;
  return isFold || isClear ? { top, bottom, isPlain } : null;
}

function meanAlong({ width, height, data }: Raster, { top, bottom }: Line): number {
  let total = 0;
  for (let y = 0; y < height; y++) total += data[y * width + Math.floor((top + ((bottom - top) * y) / height) * width)];
  return total / height;
}
