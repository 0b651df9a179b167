import type { Point, Quad } from '#shared/maths/geometry';
import { cv, type Mat } from '../opencv';
import { Scope } from '../opencv/scope';
import { edgesOf } from './edge-maps';
import { convexHull, enclosingQuad, SMALLEST_PAGE } from './shapes';

/** The Douglas-Peucker tolerance, as a share of the contour's length. */
const EPSILON = 0.004;

/** Contours taken from each mask, largest first. */
const CONTOURS_PER_MASK = 3;

/** Quads around the largest regions that a threshold or a closed edge sets apart, in any of the channels. */
export function contourQuads(channels: readonly Mat[]): Quad[] {
  using scope = new Scope();
  const masks = channels.flatMap((channel) => [...otsuMasks(scope, channel), ...enclosedAreas(scope, channel)]);
  return masks.flatMap(largestPolygons).flatMap((points) => {
    const quad = enclosingQuad(convexHull(points));
    return quad ? [quad] : [];
  });
}

function otsuMasks(scope: Scope, channel: Mat): Mat[] {
  const [above, below] = [scope.mat(), scope.mat()];
  cv.threshold(channel, above, 0, 255, cv.THRESH_OTSU);
  cv.bitwise_not(above, below);
  return [above, below];
}

/** What is left between the edges, once they are thickened enough to close small gaps. */
function enclosedAreas(scope: Scope, channel: Mat): Mat[] {
  const areas = edgesOf(scope, channel);
  cv.dilate(areas, areas, scope.mat());
  cv.bitwise_not(areas, areas);
  return [areas];
}

function largestPolygons(mask: Mat): Point[][] {
  using scope = new Scope();
  const [contours, outline] = [scope.own(new cv.MatVector()), scope.mat()];
  cv.findContours(mask, contours, scope.mat(), cv.RETR_LIST, cv.CHAIN_APPROX_SIMPLE);
  return Array.from({ length: contours.size() }, (_, index) => scope.own(contours.get(index)))
    .map((contour) => ({ contour, area: cv.contourArea(contour) }))
    .filter(({ area }) => area > SMALLEST_PAGE * mask.rows * mask.cols)
    .sort((a, b) => b.area - a.area)
    .slice(0, CONTOURS_PER_MASK)
    .map(({ contour }) => {
      cv.approxPolyDP(contour, outline, EPSILON * cv.arcLength(contour, true), true);
      const xy = outline.data32S;
      return Array.from({ length: outline.rows }, (_, index): Point => [xy[2 * index] + 0.5, xy[2 * index + 1] + 0.5]);
    });
}
