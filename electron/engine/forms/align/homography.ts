import type { Correspondence } from '#shared/forms/template';
import { distance, frameCorners, isConvex, mapQuad, signedArea, type Size } from '#shared/maths/geometry';
import { invert, project, type Homography } from '#shared/maths/homography';
import { cv } from '../../opencv';
import { Scope } from '../../opencv/scope';

const RANSAC_ITERATIONS = 10_000;
const RANSAC_CONFIDENCE = 0.999;

/** OpenCV's `USAC_MAGSAC`, which its type definitions lack, and plain least squares. */
const MAGSAC = 38;
const LEAST_SQUARES = 0;

/** No usable photo shortens one side of a page to less than this share of what the others suggest. */
const MAX_FORESHORTENING = 0.25;

/** A page that covers less than a square of this many pixels a side cannot be read. */
const MIN_PAGE_SIDE = 80;

/**
 * The homography from scan to template: by RANSAC (MAGSAC) with a `tolerance` in template pixels, else by least
 * squares.
 */
export function estimateHomography(pairs: readonly Correspondence[], tolerance?: number): Homography | null {
  if (pairs.length < 4) return null;
  using scope = new Scope();
  const [from, to] = (['scan', 'template'] as const).map((side) =>
    scope.own(
      cv.matFromArray(
        pairs.length,
        1,
        cv.CV_32FC2,
        pairs.flatMap((pair) => pair[side]),
      ),
    ),
  );
  const method = tolerance === undefined ? LEAST_SQUARES : MAGSAC;
  const found = scope.own(
    cv.findHomography(from, to, method, tolerance ?? 0, scope.mat(), RANSAC_ITERATIONS, RANSAC_CONFIDENCE),
  );
  if (found.empty()) return null;
  const h = found.data64F;
  return [h[0], h[1], h[2], h[3], h[4], h[5], h[6], h[7], h[8]];
}

/** Whether a camera could see the sheet this way: not mirrored, twisted, extremely foreshortened or tiny. */
export function isPlausible(toSheet: Homography, sheet: Size): boolean {
  const toScan = invert(toSheet);
  const seen = mapQuad(frameCorners(sheet), (corner) => project(toScan, corner));
  if (!isConvex(seen) || signedArea(seen) < MIN_PAGE_SIDE ** 2) return false;
  const scales = seen.map(
    (corner, side) => distance(corner, seen[(side + 1) % 4]) / (side % 2 ? sheet.height : sheet.width),
  );
  return Math.min(...scales) > MAX_FORESHORTENING * Math.max(...scales);
}
