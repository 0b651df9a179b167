import { between, distance, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, quantile } from '#shared/maths/statistics';
import { addColour } from '../../detect/sampling';
import { sidesOf } from '../../detect/shapes';

const PROFILES_PER_SIDE = 24;

/**
 * In pixels: how far from the outline the edge is sought, how far from the edge its two sides are sampled, and the
 * length along it that is averaged.
 */
const SEARCH_RADIUS = 12;
const PLATEAU = 7;
const AVERAGED_LENGTH = 5;

/** An edge needs this many levels of contrast. In a fainter one, noise would pass for sharpness. */
const MIN_CONTRAST = 35;

/** A shadow or a curl only ever widens an edge, so a low quantile of the widths is the camera's own blur. */
const BLUR_QUANTILE = 0.3;

/**
 * Estimates the sigma of the camera's blur, in pixels, from the edge spread function of the page's own edges. Undefined
 * if the page does not stand out from the background.
 */
export function measureBlur(picture: Raster, corners: Quad): number | undefined {
  const blurs = sidesOf(corners).flatMap(([from, to]) => {
    const along: Point = [(to[0] - from[0]) / distance(from, to), (to[1] - from[1]) / distance(from, to)];
    return Array.from({ length: PROFILES_PER_SIDE }, (_, index) =>
      blurOfEdge(profileAt(picture, between(from, to, (index + 1) / (PROFILES_PER_SIDE + 1)), along)),
    );
  });
  const measured = blurs.filter((blur) => blur !== undefined);
  return measured.length >= PROFILES_PER_SIDE / 2 ? quantile(measured, BLUR_QUANTILE) : undefined;
}

function profileAt(picture: Raster, [x, y]: Point, [alongX, alongY]: Point): number[] {
  return Array.from({ length: 2 * (SEARCH_RADIUS + PLATEAU) + 1 }, (_, index) => {
    const [out, sums] = [index - SEARCH_RADIUS - PLATEAU, new Float32Array(3)];
    for (let step = -(AVERAGED_LENGTH - 1) / 2; step < AVERAGED_LENGTH / 2; step++)
      addColour(picture, x + step * alongX + out * alongY, y + step * alongY - out * alongX, sums, 0);
    return mean(sums) / AVERAGED_LENGTH;
  });
}

/** A step of height h, blurred by a Gaussian, has a maximum slope of h / (σ √2π). */
function blurOfEdge(profile: readonly number[]): number | undefined {
  const slope = (at: number): number => Math.abs(profile[at + 1] - profile[at]);
  let steepest = PLATEAU;
  for (let at = PLATEAU; at < PLATEAU + 2 * SEARCH_RADIUS; at++) if (slope(at) > slope(steepest)) steepest = at;
  const contrast = Math.abs(profile[steepest + PLATEAU] - profile[steepest + 1 - PLATEAU]);
  return contrast >= MIN_CONTRAST ? contrast / (slope(steepest) * Math.sqrt(2 * Math.PI)) : undefined;
}
