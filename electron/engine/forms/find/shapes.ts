import type { Box } from '#shared/maths/geometry';
import type { Mask } from '../../../imaging/masks';
import { cv } from '../../opencv';
import { Scope } from '../../opencv/scope';

/** A contour: of a connected piece of ink, or of a hole in one. */
export interface Shape {
  box: Box;
  isHole: boolean;
  /** The share of the box that its convex hull fills: 0.79 for a circle, and 1 for a rectangle. */
  fullness: number;
  /** The share of that hull which lies inside the shape's own outline. */
  solidity: number;
}

/** The contours whose boxes are at least `minSide` pixels each way. */
export function findShapes(ink: Mask, minSide: number): Shape[] {
  using scope = new Scope();
  const [outlines, hierarchy, hull] = [scope.own(new cv.MatVector()), scope.mat(), scope.mat()];
  cv.findContours(scope.matOf(ink), outlines, hierarchy, cv.RETR_CCOMP, cv.CHAIN_APPROX_SIMPLE);
  return Array.from({ length: outlines.size() }, (_, index): Shape[] => {
    const outline = scope.own(outlines.get(index));
    const { x, y, width, height } = cv.boundingRect(outline);
    if (Math.min(width, height) < minSide) return [];
    cv.convexHull(outline, hull);
    const hullArea = cv.contourArea(hull);
    return [
      {
        box: [x, y, width, height],
        isHole: hierarchy.data32S[4 * index + 3] >= 0,
        // An outline runs through the middles of its pixels.
        fullness: hullArea / ((width - 1) * (height - 1)),
        solidity: cv.contourArea(outline) / hullArea,
      },
    ];
  }).flat();
}
