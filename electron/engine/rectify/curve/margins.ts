import type { Point } from '#shared/maths/geometry';
import { fitLine } from '../measure/text-lines';

/** A straight margin: at height y, it lies at `x + lean * y`. */
export interface Margin {
  x: number;
  lean: number;
}

/** In line heights: how far a line's end may lie from the margin that it belongs to. */
const FLUSH = 0.4;

/** A margin has this many line ends, and this share of the long lines', and leans no more than this. */
const MARGIN = { ends: 6, share: 0.3, lean: 0.25 };

/** The straight line through the most ends, if enough of them lie on one. */
export function marginThrough(ends: readonly Point[], lineHeight: number): Margin | null {
  let flush: Point[] = [];
  for (const [x1, y1] of ends) {
    for (const [x2, y2] of ends) {
      const lean = (x2 - x1) / (y2 - y1);
      if (y2 - y1 < MARGIN.ends * lineHeight || Math.abs(lean) > MARGIN.lean) continue;
      const near = ends.filter(([x, y]) => Math.abs(x1 + lean * (y - y1) - x) <= FLUSH * lineHeight);
      if (near.length > flush.length) flush = near;
    }
  }
  if (flush.length < Math.max(MARGIN.ends, MARGIN.share * ends.length)) return null;
  const { height, slope } = fitLine(flush.map(([x, y]) => [y, x]));
  return { x: height, lean: slope };
}
