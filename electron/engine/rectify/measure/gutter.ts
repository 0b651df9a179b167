import { shrinkToFit } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { close, shrinkTo } from '../../kernels/basic';
import { divide } from '../../kernels/develop';
import type { Ink } from './ink';

/** Where the gutter meets the top and the bottom of a spread, as shares of its width. */
export interface Gutter {
  top: number;
  bottom: number;
}

/** Pixels. The long side at which the gutter is sought. */
const SIDE = 500;

/** Width over height under which two pages side by side would be narrower than any book's. */
const NARROWEST_SPREAD = 0.95;

/** Shares of the width: how far the gutter may lie from the middle, and how far it may lean. */
const OFF_CENTRE = 0.14;
const LEAN = 0.08;

/** Pixels. The fold's shade is narrower than twice this. */
const FOLD_RADIUS = 12;

/** Mean levels of darkness along a line: this much shade is a fold, and less text than this is a clear margin. */
const FOLD_SHADE = 14;
const CLEAR_MARGIN = 1;

/** Levels of shade that a line at the limit off centre gives up, so that the middle wins where there is no shade. */
const CENTRE_PULL = 6;

/** The straight line near the middle that has the most shade and crosses the least text, if it looks like a gutter. */
export function findGutter(gray: Raster, ink: Ink): Gutter | null {
  if (gray.width < NARROWEST_SPREAD * gray.height) return null;
  const size = shrinkToFit(gray, SIDE);
  const small = shrinkTo(gray, size);
  const lit = divide(small, close(small, FOLD_RADIUS));
  const text = shrinkTo(ink.text, size);

  let best = { top: 0.5, bottom: 0.5, shade: 0, crossed: Infinity, score: -Infinity };
  for (let offset = -OFF_CENTRE; offset <= OFF_CENTRE; offset += 1 / size.width) {
    for (let lean = -LEAN; lean <= LEAN; lean += 2 / size.width) {
      const line = { top: 0.5 + offset - lean / 2, bottom: 0.5 + offset + lean / 2 };
      const crossed = meanAlong(text, line);
      const shade = 255 - meanAlong(lit, line);
      const score = shade - 3 * crossed - (CENTRE_PULL * (Math.abs(offset) + Math.abs(lean) / 2)) / OFF_CENTRE;
      if (score > best.score) best = { ...line, shade, crossed, score };
    }
  }
  const isGutter = best.shade - 2 * best.crossed >= FOLD_SHADE || best.crossed <= CLEAR_MARGIN;
  return isGutter ? { top: best.top, bottom: best.bottom } : null;
}

function meanAlong({ width, height, data }: Raster, { top, bottom }: Gutter): number {
  let total = 0;
  for (let y = 0; y < height; y++) total += data[y * width + Math.floor((top + ((bottom - top) * y) / height) * width)];
  return total / height;
}
