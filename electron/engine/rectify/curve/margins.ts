import type { Point } from '#shared/maths/geometry';
import { fitLine } from '../measure/text-lines';

/** A straight margin: at height y, it lies at `x + lean * y`. */
export interface Margin {
  x: number;
  lean: number;
}

/** In line heights: how far a line's end may lie from the margin that it belongs to. */
const INLIER_DISTANCE = 0.4;

/** A margin needs this many inliers and this share of all line ends, and its slope is at most `lean`. */
const MARGIN = { ends: 6, share: 0.3, lean: 0.25 };

/** Fits a margin to line ends like RANSAC, but trying every pair. Null if there are too few inliers. */
export function marginThrough(ends: readonly Point[], lineHeight: number): Margin | null {
  let inliers: Point[] = [];
  for (const [x1, y1] of ends) {
    for (const [x2, y2] of ends) {
      const lean = (x2 - x1) / (y2 - y1);
      if (y2 - y1 < MARGIN.ends * lineHeight || Math.abs(lean) > MARGIN.lean) continue;
      const near = ends.filter(([x, y]) => Math.abs(x1 + lean * (y - y1) - x) <= INLIER_DISTANCE * lineHeight);
      if (near.length > inliers.length) inliers = near;
    }
  }
  if (inliers.length < Math.max(MARGIN.ends, MARGIN.share * ends.length)) return null;
  const { height, slope } = fitLine(inliers.map(([x, y]) => [y, x]));
  return { x: height, lean: slope };
}
