import { between, distance, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean, quantile } from '#shared/maths/statistics';
import { addColour } from '../../detect/sampling';
import { sidesOf } from '../../detect/shapes';

const STATIONS = 24;

/** Pixels: how far from the outline the edge is sought, how far its banks lie from it, and the run that is averaged. */
const REACH = 12;
const BANK = 7;
const RUN = 5;

/** Levels. Noise would pass for sharpness in a fainter edge. */
const LEAST_CONTRAST = 35;

/** A shadow or a curl only ever widens an edge, so the sharper ones speak for the lens. */
const SHARPER = 0.3;

/**
 * The standard deviation, in pixels, of the blur on the page's own edges: all that the lens, the sensor and the
 * camera's sharpening come to. Undefined if the page does not stand out from its ground.
 */
export function measureBlur(picture: Raster, corners: Quad): number | undefined {
  const blurs = sidesOf(corners).flatMap(([from, to]) => {
    const along: Point = [(to[0] - from[0]) / distance(from, to), (to[1] - from[1]) / distance(from, to)];
    return Array.from({ length: STATIONS }, (_, station) =>
      blurOfEdge(profileAt(picture, between(from, to, (station + 1) / (STATIONS + 1)), along)),
    );
  });
  const measured = blurs.filter((blur) => blur !== undefined);
  return measured.length >= STATIONS / 2 ? quantile(measured, SHARPER) : undefined;
}

function profileAt(picture: Raster, [x, y]: Point, [alongX, alongY]: Point): number[] {
  return Array.from({ length: 2 * (REACH + BANK) + 1 }, (_, index) => {
    const [out, sums] = [index - REACH - BANK, new Float32Array(3)];
    for (let step = -(RUN - 1) / 2; step < RUN / 2; step++)
      addColour(picture, x + step * alongX + out * alongY, y + step * alongY - out * alongX, sums, 0);
    return mean(sums) / RUN;
  });
}

/** A step of height h under a Gaussian rises at most by h / (σ √2π) a pixel. */
function blurOfEdge(profile: readonly number[]): number | undefined {
  const slope = (at: number): number => Math.abs(profile[at + 1] - profile[at]);
  let steepest = BANK;
  for (let at = BANK; at < BANK + 2 * REACH; at++) if (slope(at) > slope(steepest)) steepest = at;
  const contrast = Math.abs(profile[steepest + BANK] - profile[steepest + 1 - BANK]);
  return contrast >= LEAST_CONTRAST ? contrast / (slope(steepest) * Math.sqrt(2 * Math.PI)) : undefined;
}
