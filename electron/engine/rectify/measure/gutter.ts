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
  isObvious: boolean;
}

type Line = Pick<Gutter, 'top' | 'bottom'>;

/** The long side at which the gutter is sought, in pixels. */
const SIDE = 500;

/** Width over height under which two pages side by side would be narrower than any book's. */
const NARROWEST_SPREAD = 0.95;

/** Shares of the width: how far the gutter may lie from the middle, and how far it may lean. */
const OFF_CENTRE = 0.14;
const LEAN = 0.08;

/** In pixels. A closing of this radius removes the fold's shade, which leaves the background to divide by. */
const FOLD_RADIUS = 12;

/** Mean levels along a line. A fold has at least this much shade, and a clear margin at most this much ink. */
const FOLD_SHADE = 10;
const CLEAR_MARGIN = 6;

/** With a higher mean of the ink map along it, the shade may be part of a picture. */
const MOST_FOLD_INK = 40;

/** A line's score is its shade less this much of the ink that it crosses. */
const INK_WEIGHT = 0.5;

/** An obvious spread has this many lines of text on each page. */
const LEAST_LINES = 5;

/** In levels of shade, for a line at `OFF_CENTRE`. It makes the middle win where there is no shade. */
const OFF_CENTRE_PENALTY = 6;

/** Another line is like the fold if it has this share of its shade. Its distance is a share of the width. */
const TWIN = { shade: 0.8, nearest: 0.05, furthest: 0.42 };

/** The straight line near the middle that has the most shade and crosses the least text, if it looks like a gutter. */
export function findGutter({ gray, ink, lines }: MeasuredSheet): Gutter | null {
  if (gray.width < NARROWEST_SPREAD * gray.height) return null;
  const size = shrinkToFit(gray, SIDE);
  const small = resize(gray, size);
  const lit = divide(small, close(small, FOLD_RADIUS));
  const text = resize(ink, size);

  let best = { top: 0.5, bottom: 0.5, shade: 0, crossed: Infinity, score: -Infinity };
  for (let offset = -OFF_CENTRE; offset <= OFF_CENTRE; offset += 1 / size.width) {
    for (let lean = -LEAN; lean <= LEAN; lean += 2 / size.width) {
      const line = { top: 0.5 + offset - lean / 2, bottom: 0.5 + offset + lean / 2 };
      const crossed = meanAlong(text, line);
      const shade = 255 - meanAlong(lit, line);
      const score =
        shade - INK_WEIGHT * crossed - (OFF_CENTRE_PENALTY * (Math.abs(offset) + Math.abs(lean) / 2)) / OFF_CENTRE;
      if (score > best.score) best = { ...line, shade, crossed, score };
    }
  }
  const { top, bottom } = best;
  const [isFold, isClear] = [best.shade - INK_WEIGHT * best.crossed >= FOLD_SHADE, best.crossed <= CLEAR_MARGIN];
  const onLeft = lines.filter(([[x]]) => x < (gray.width * (top + bottom)) / 2).length;
  const isObvious =
    isFold &&
    best.crossed <= MOST_FOLD_INK &&
    Math.min(onLeft, lines.length - onLeft) >= LEAST_LINES &&
    !hasTwins(lit, best, best.shade);
  return isFold || isClear ? { top, bottom, isObvious } : null;
}

/** A book has one fold. A table's rule has others like it, parallel to it. */
function hasTwins(lit: Raster, { top, bottom }: Line, shade: number): boolean {
  const isTwin = (shift: number): boolean =>
    255 - meanAlong(lit, { top: top + shift, bottom: bottom + shift }) >= TWIN.shade * shade;
  const shifts = Array.from(
    { length: (TWIN.furthest - TWIN.nearest) * lit.width },
    (_, x) => TWIN.nearest + x / lit.width,
  );
  return [-1, 1].some((way) =>
    shifts.some((shift) => Math.abs((top + bottom) / 2 + way * shift - 0.5) < TWIN.furthest && isTwin(way * shift)),
  );
}

function meanAlong({ width, height, data }: Raster, { top, bottom }: Line): number {
  let total = 0;
  for (let y = 0; y < height; y++) total += data[y * width + Math.floor((top + ((bottom - top) * y) / height) * width)];
  return total / height;
}
