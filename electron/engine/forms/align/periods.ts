import type { Point } from '#shared/maths/geometry';
import { spread } from '#shared/maths/statistics';
import type { Anchor } from './anchors';
import { findPeaks, scoreAround } from './correlate';
import type { InkMap } from './ink';

/** Rows more than this many pixels apart on the coarse level are too far for a search to confuse. */
const LONGEST_PERIOD = 32;

/** Within this many pixels, an anchor only matches itself. */
const SHORTEST_PERIOD = 5;

const SAMPLED_ANCHORS = 30;

/** A form counts as a grid if its autocorrelation has a peak this high. */
const REPEATING = 0.45;

/** Up, down, left and right. */
const MAX_PERIODS = 4;

/** The peaks of the form's autocorrelation: none for ordinary forms, and a row or a column for a grid of bubbles. */
export function findPeriods(anchors: readonly Anchor[], ink: InkMap): Point[] {
  const corners = anchors.filter(({ holds }) => !holds.includes(false));
  const sample = spread(corners, SAMPLED_ANCHORS);
  const reach: Point = [LONGEST_PERIOD, LONGEST_PERIOD];
  const mean = new Float32Array((2 * LONGEST_PERIOD + 1) ** 2);
  for (const anchor of sample) {
    scoreAround(anchor, ink, (point) => point, reach).forEach((score, cell) => (mean[cell] += score / sample.length));
  }
  return findPeaks(mean, reach)
    .filter(({ cell, x, y, onEdge }) => mean[cell] > REPEATING && !onEdge && Math.hypot(x, y) > SHORTEST_PERIOD)
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .slice(0, MAX_PERIODS)
    .map(({ x, y }) => [x, y]);
}
