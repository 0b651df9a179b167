import type { Point } from '#shared/maths/geometry';
import { spread, sum } from '#shared/maths/statistics';
import { search, type Placing } from './correlate';
import { MARGIN } from './grow';
import type { InkMap } from './ink';
import type { Checked } from './verify';

/** How many of the anchors that fit badly are looked for elsewhere. */
const SUSPECTS = 120;

/** By how much another place must beat an anchor's own, and any third. One of many like bubbles never does. */
const BETTER = 0.08;
const CLEAR_LEAD = 0.06;

/** Elsewhere, an anchor must score this share of what its neighbours do in their places, and at least so much. */
const OF_ATTAINABLE = 0.9;
const SAME_PRINT = 0.65;

/** Pixels. Less is a crease that the fit has smoothed over. */
const LEAST_MOVE = 7;

/** The cosine of the angle within which two moves go the same way. */
const SAME_WAY = 0.94;

/** So many anchors, and this share of those looked for, do not go one way by chance. */
const MOVED = { anchors: 4, share: 0.06 };

/**
 * Whether part of the print has moved. A revision that adds a line can move a block of bubbles by a whole row.
 * They then fit as well as ever, and only the numbers and headings beside them show it.
 */
export function hasMovedPrint(checked: readonly Checked[], ink: InkMap, place: Placing): boolean {
  const shortfall = ({ score, attainable }: Checked): number => Math.max(SAME_PRINT, attainable) - score;
  const suspects = checked.filter(
    (one) => !one.isBlotted && !one.anchor.holds.includes(false) && shortfall(one) > BETTER,
  );
  const sought = spread(suspects, SUSPECTS);
  const moves = sought.flatMap(({ anchor, score, attainable }): Point[] => {
    const found = search(anchor, ink, place, [MARGIN, MARGIN]);
    const isThere = found.score > Math.max(SAME_PRINT, OF_ATTAINABLE * attainable, score + BETTER);
    return isThere && found.lead > CLEAR_LEAD && Math.hypot(...found.shift) > LEAST_MOVE ? [found.shift] : [];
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
