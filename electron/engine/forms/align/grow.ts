import type { Anchor } from './anchors';
import { search, type PointMap } from './correlate';
import type { InkMap } from './ink';
import { ThinPlateFitter, type Displacement, type Surface } from './thin-plate';

/** The rectified page has a margin of this many pixels, into which bent paper may reach. */
export const MARGIN = 32;

/** Each round tries anchors within this many pixels of a match. The distance doubles if none is found. */
const STRIDE = 70;

/** The search radius in pixels: next to a matched anchor, and at the most. */
const MIN_RADIUS = 3;
const MAX_RADIUS = 24;

/** The correlation that a match needs. A wide search has more chances of a false match, so it needs more. */
const NEAR_SCORE = 0.55;
const FAR_SCORE = 0.75;

/** A match must beat the second-best peak by this much. In a grid of bubbles, only a narrow search can. */
const MIN_LEAD = 0.1;

/** A match that misses the fitted surface by more pixels than this is an outlier. */
const TOLERANCE = 1.5;

/** An anchor that was not found is tried again once its distance to the nearest match shrinks to this share. */
const RETRY_GAP = 0.6;

/** When less than this share of the first round's anchors are found, the start was wrong. */
const MIN_FIRST_SHARE = 0.2;

interface Start {
  displacements: readonly Displacement[];
  /** How many pixels they may be off. */
  slack: number;
  /** How many pixels the surface may be off, for each pixel of distance from them. */
  drift: number;
}

interface Growth {
  displacements: Displacement[];
  surface: Surface;
}

interface Pending {
  anchor: Anchor;
  /** For each axis, the distance to the nearest match that constrains it. */
  gaps: [number, number];
  triedAt: number;
}

/**
 * Match propagation: finds the anchors on a rectified page, outward from known points. Each round's matches refit the
 * thin-plate spline that predicts the next, so the search follows a curl but stays too narrow to reach another row.
 */
export function grow(anchors: readonly Anchor[], ink: InkMap, start: Start): Growth {
  const fitter = new ThinPlateFitter({ width: ink.width - 2 * MARGIN, height: ink.height - 2 * MARGIN });
  const pending = new Set(
    anchors.map((anchor): Pending => ({ anchor, gaps: [Infinity, Infinity], triedAt: Infinity })),
  );
  let surface = fitter.fit(start.displacements, TOLERANCE + start.slack);
  narrowGaps(pending, start.displacements);

  const displacements: Displacement[] = [];
  for (let stride = STRIDE; stride < 2 * Math.max(ink.width, ink.height);) {
    const due = [...pending].filter((item) => gapOf(item) <= Math.min(stride, RETRY_GAP * item.triedAt));
    const isFirst = displacements.length === 0;
    const found = due.flatMap((item) => {
      item.triedAt = gapOf(item);
      const displacement = matchAnchor(item, ink, surface, isFirst ? start.slack : 0, start.drift);
      if (displacement) pending.delete(item);
      return displacement ?? [];
    });
    if (isFirst && found.length < MIN_FIRST_SHARE * due.length) break;
    stride = found.length > 0 ? STRIDE : 2 * stride;
    if (found.length === 0) continue;

    // From here on only real matches count as known, and anchors that the rough start missed get another try.
    if (isFirst) for (const item of pending) Object.assign(item, { gaps: [Infinity, Infinity], triedAt: Infinity });
    displacements.push(...found);
    surface = fitter.fit(displacements, TOLERANCE);
    narrowGaps(
      pending,
      found.filter((displacement) => isInlier(surface, displacement)),
    );
  }
  return { displacements: displacements.filter((displacement) => isInlier(surface, displacement)), surface };
}

/** Maps a point of the template into the rectified page's ink map. */
export function toInkMap(surface: Surface): PointMap {
  return (point) => {
    const [x, y] = surface(point);
    return [point[0] + x + MARGIN, point[1] + y + MARGIN];
  };
}

function matchAnchor(
  { anchor, gaps }: Pending,
  ink: InkMap,
  surface: Surface,
  slack: number,
  drift: number,
): Displacement | null {
  const { at, holds } = anchor;
  const [reachX, reachY] = gaps.map((gap, axis) =>
    holds[axis] ? Math.round(Math.min(MAX_RADIUS, MIN_RADIUS + slack + drift * gap)) : 0,
  );
  const { shift, score, lead } = search(anchor, ink, toInkMap(surface), [reachX, reachY]);
  const needed = NEAR_SCORE + ((FAR_SCORE - NEAR_SCORE) * Math.max(reachX, reachY)) / MAX_RADIUS;
  if (score < needed || lead < MIN_LEAD) return null;
  const [x, y] = surface([at[0] + shift[0], at[1] + shift[1]]);
  return { at, holds, by: [x + shift[0], y + shift[1]] };
}

function gapOf({ anchor: { holds }, gaps }: Pending): number {
  return Math.max(holds[0] ? gaps[0] : 0, holds[1] ? gaps[1] : 0);
}

function narrowGaps(pending: Iterable<Pending>, displacements: readonly Displacement[]): void {
  for (const { anchor, gaps } of pending) {
    for (const { at, holds } of displacements) {
      const gap = Math.sqrt((at[0] - anchor.at[0]) ** 2 + (at[1] - anchor.at[1]) ** 2);
      if (holds[0] && gap < gaps[0]) gaps[0] = gap;
      if (holds[1] && gap < gaps[1]) gaps[1] = gap;
    }
  }
}

function isInlier(surface: Surface, { at, by, holds }: Displacement): boolean {
  return surface(at).every((fitted, axis) => !holds[axis] || Math.abs(fitted - by[axis]) < TOLERANCE);
}
