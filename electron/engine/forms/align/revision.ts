import type { Point } from '#shared/maths/geometry';
import { spread, sum } from '#shared/maths/statistics';
import { search, type PointMap } from './correlate';
import { MARGIN } from './grow';
import type { InkMap } from './ink';
import type { ScoredAnchor } from './verify';

/** At most this many of the anchors that fit badly are searched for elsewhere. */
const MAX_SUSPECTS = 120;

/** A new position must beat the anchor's own, and the runner-up, by so much. One of many like bubbles never does. */
const MIN_GAIN = 0.08;
const MIN_LEAD = 0.06;

/** There it must score this share of what its neighbours score in place, and at least this correlation. */
const OF_ATTAINABLE = 0.9;
const MIN_SCORE = 0.65;

/** A move of fewer pixels than this is a crease that the fit has smoothed over. */
const MIN_MOVE = 7;

/** The cosine of the angle within which two moves go the same way. */
const SAME_WAY = 0.94;

/** It takes this many anchors, and this share of those searched for, moving one way to rule out chance. */
const MOVED = { anchors: 4, share: 0.06 };

/**
 * Whether part of the layout has moved. A revision that adds a line can move a block of bubbles by a whole row. The
 * bubbles then fit as well as ever, and only the numbers and headings beside them show it.
 */
export function hasLayoutMoved(scored: readonly ScoredAnchor[], ink: InkMap, place: PointMap): boolean {
  const shortfall = ({ score, attainable }: ScoredAnchor): number => Math.max(MIN_SCORE, attainable) - score;
  const suspects = scored.filter(
    (one) => !one.isOnSolidInk && !one.anchor.holds.includes(false) && shortfall(one) > MIN_GAIN,
  );
  const sought = spread(suspects, MAX_SUSPECTS);
  const moves = sought.flatMap(({ anchor, score, attainable }): Point[] => {
    const found = search(anchor, ink, place, [MARGIN, MARGIN]);
    const isThere = found.score > Math.max(MIN_SCORE, OF_ATTAINABLE * attainable, score + MIN_GAIN);
    return isThere && found.lead > MIN_LEAD && Math.hypot(...found.shift) > MIN_MOVE ? [found.shift] : [];
  });
  // Marks throw a few anchors onto the next row, but as many up as down.
  const surplus = ([x, y]: Point): number =>
    sum(
      moves.map((other) => {
        const cosine = (x * other[0] + y * other[1]) / (Math.hypot(x, y) * Math.hypot(...other));
        return Math.abs(cosine) > SAME_WAY ? Math.sign(cosine) : 0;
      }),
    );
  return moves.some((move) => surplus(move) >= Math.max(MOVED.anchors, MOVED.share * sought.length));
}
