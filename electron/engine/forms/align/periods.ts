import type { Point } from '#shared/maths/geometry';
import { spread } from '#shared/maths/statistics';
import type { Anchor } from './anchors';
import { findPeaks, scoreAround } from './correlate';
import type { InkMap } from './ink';

/** Pixels of the coarse level. Rows farther apart than this are too far for a search to confuse. */
const LONGEST_PERIOD = 32;

/** Pixels. Nearer than this, an anchor only matches itself. */
const SHORTEST_PERIOD = 5;

const SAMPLED_ANCHORS = 30;

/** The mean correlation of a form with its shifted self, from which it counts as a grid. */
const REPEATING = 0.45;

/** Up, down, left and right. */
const MOST_PERIODS = 4;

/** The shifts that lay most of a form's print on itself: none for ordinary forms, a row or a column for a grid of bubbles. */
export function findPeriods(anchors: readonly Anchor[], ink: InkMap): Point[] {
  const firm = anchors.filter(({ holds }) => !holds.includes(false));
  const sample = spread(firm, SAMPLED_ANCHORS);
  const reach: Point = [LONGEST_PERIOD, LONGEST_PERIOD];
  const mean = new Float32Array((2 * LONGEST_PERIOD + 1) ** 2);
  for (const anchor of sample) {
    scoreAround(anchor, ink, (point) => point, reach).forEach((score, cell) => (mean[cell] += score / sample.length));
  }
  return findPeaks(mean, reach)
    .filter(({ cell, x, y, onRim }) => mean[cell] > REPEATING && !onRim && Math.hypot(x, y) > SHORTEST_PERIOD)
    .sort((a, b) => Math.hypot(a.x, a.y) - Math.hypot(b.x, b.y))
    .slice(0, MOST_PERIODS)
    .map(({ x, y }) => [x, y]);
}
