import { clamp, type Point } from '#shared/maths/geometry';
import { summit } from '#shared/maths/statistics';
import { ANCHOR_RADIUS, type Anchor } from './anchors';
import type { InkMap } from './ink';

/** The penalty on correlation at the edge of the search, so that of two identical bubbles the expected one wins. */
const DISTANCE_PENALTY = 0.2;

/** The best match for an anchor. */
interface AnchorMatch {
  /** From where it was expected, in the anchor's pixels. */
  shift: Point;
  /** Normalised cross-correlation, up to 1. */
  score: number;
  /** By how much it beats the second-best peak. Zero at the edge of the search, as a better one may lie outside. */
  lead: number;
}

/** Says where a point of the template is expected in a page's ink map. */
export type PointMap = (point: Point) => Point;

/** Template matching up to `reach` pixels each way, with a parabolic sub-pixel fit to the peak. */
export function search(anchor: Anchor, ink: InkMap, place: PointMap, [reachX, reachY]: Point): AnchorMatch {
  const columns = 2 * reachX + 1;
  const scores = scoreAround(anchor, ink, place, [reachX, reachY]);
  const peaks = findPeaks(scores, [reachX, reachY]).sort((a, b) => b.rank - a.rank);
  const { cell, x, y, rank, onEdge } = peaks[0];
  if (onEdge) return { shift: [x, y], score: scores[cell], lead: 0 };
  const offset = (step: number): number => summit(scores[cell - step], scores[cell], scores[cell + step]);
  return {
    shift: [x + (reachX > 0 ? offset(1) : 0), y + (reachY > 0 ? offset(columns) : 0)],
    score: scores[cell],
    lead: rank - (peaks.at(1)?.rank ?? -1),
  };
}

/** The anchor's normalised cross-correlation with the page at each shift within reach, row by row. */
export function scoreAround(
  { at, xs, ys, values }: Anchor,
  ink: InkMap,
  place: PointMap,
  [reachX, reachY]: Point,
): Float32Array {
  const window = sampleWindow(ink, place, at, ANCHOR_RADIUS + reachX, ANCHOR_RADIUS + reachY);
  const [columns, rows] = [2 * reachX + 1, 2 * reachY + 1];
  const stride = columns + 2 * ANCHOR_RADIUS;
  const count = values.length;
  const offsets = new Int32Array(count);
  for (let n = 0; n < count; n++) offsets[n] = (ys[n] + ANCHOR_RADIUS) * stride + xs[n] + ANCHOR_RADIUS;

  const scores = new Float32Array(columns * rows);
  for (let cell = 0; cell < scores.length; cell++) {
    const origin = Math.floor(cell / columns) * stride + (cell % columns);
    let sum = 0;
    let squares = 0;
    let product = 0;
    for (let n = 0; n < count; n++) {
      const seen = window[origin + offsets[n]];
      sum += seen;
      squares += seen * seen;
      product += seen * values[n];
    }
    // The floor of one level a pixel keeps blank paper from dividing by zero.
    scores[cell] = product / Math.sqrt(Math.max(squares - (sum * sum) / count, count));
  }
  return scores;
}

interface Peak {
  cell: number;
  x: number;
  y: number;
  rank: number;
  onEdge: boolean;
}

/** The local maxima. There is always one. */
export function findPeaks(scores: Float32Array, [reachX, reachY]: Point): Peak[] {
  const columns = 2 * reachX + 1;
  const isPeak = (cell: number, x: number, y: number): boolean => {
    for (let down = y > -reachY ? -1 : 0; down <= (y < reachY ? 1 : 0); down++) {
      for (let across = x > -reachX ? -1 : 0; across <= (x < reachX ? 1 : 0); across++) {
        if (scores[cell + down * columns + across] > scores[cell]) return false;
      }
    }
    return true;
  };
  const peaks: Peak[] = [];
  for (let y = -reachY, cell = 0; y <= reachY; y++) {
    for (let x = -reachX; x <= reachX; x++, cell++) {
      if (!isPeak(cell, x, y)) continue;
      const [outX, outY] = [Math.abs(x) / (reachX || 1), Math.abs(y) / (reachY || 1)];
      const rank = scores[cell] - DISTANCE_PENALTY * (outX ** 2 + outY ** 2);
      peaks.push({ cell, x, y, rank, onEdge: outX === 1 || outY === 1 });
    }
  }
  return peaks;
}

/** Samples the page around a point of the template, through the local affine approximation of `place`. */
function sampleWindow(
  ink: InkMap,
  place: PointMap,
  [x, y]: Point,
  halfWidth: number,
  halfHeight: number,
): Float32Array {
  const perPixel = (from: Point, to: Point): Point => {
    const [a, b] = [place(from), place(to)];
    return [(b[0] - a[0]) / (2 * ANCHOR_RADIUS), (b[1] - a[1]) / (2 * ANCHOR_RADIUS)];
  };
  const [centreX, centreY] = place([x, y]);
  const [acrossX, acrossY] = perPixel([x - ANCHOR_RADIUS, y], [x + ANCHOR_RADIUS, y]);
  const [downX, downY] = perPixel([x, y - ANCHOR_RADIUS], [x, y + ANCHOR_RADIUS]);
  const { width, height, data } = ink;
  const window = new Float32Array((2 * halfWidth + 1) * (2 * halfHeight + 1));
  for (let v = -halfHeight, to = 0; v <= halfHeight; v++) {
    for (let u = -halfWidth; u <= halfWidth; u++) {
      const sampleX = clamp(centreX - 0.5 + u * acrossX + v * downX, 0, width - 1.001);
      const sampleY = clamp(centreY - 0.5 + u * acrossY + v * downY, 0, height - 1.001);
      const left = sampleX | 0;
      const top = sampleY | 0;
      const at = top * width + left;
      const upper = data[at] + (sampleX - left) * (data[at + 1] - data[at]);
      const lower = data[at + width] + (sampleX - left) * (data[at + width + 1] - data[at + width]);
      window[to++] = upper + (sampleY - top) * (lower - upper);
    }
  }
  return window;
}
