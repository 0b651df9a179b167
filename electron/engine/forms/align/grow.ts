import type { Anchor } from './anchors';
import { search, type Placing } from './correlate';
import type { InkMap } from './ink';
import { SurfaceFitter, type Displacement, type Surface } from './surface';

/** Pixels of blank canvas around the flattened page, into which bent paper may reach. */
export const MARGIN = 32;

/** Pixels. Each round looks this far beyond what is known, and twice as far when that finds nothing. */
const STRIDE = 70;

/** Pixels that an anchor may be from its expected place: beside a known one, and at the most. */
const NEAREST_REACH = 3;
const FARTHEST_REACH = 24;

/** The correlation that counts as a sighting. A wide search has more chances to be fooled, and must do better. */
const NEAR_SCORE = 0.55;
const FAR_SCORE = 0.75;

/** By how much a sighting must beat any other place. In a grid of bubbles, that holds only once the search is narrow. */
const CLEAR_LEAD = 0.1;

/** Pixels by which a sighting may miss the fitted surface. */
const TOLERANCE = 1.5;

/** An anchor that was not found is looked for again when the gap to known ground has shrunk to this share. */
const RETRY_GAP = 0.6;

/** When less than this share of the first round's anchors are found, the start was wrong. */
const PROMISING = 0.2;

interface Start {
  displacements: readonly Displacement[];
  /** Pixels by which they may be off. */
  slack: number;
  /** Pixels by which the surface may be off for each pixel away from them. */
  drift: number;
}

interface Growth {
  displacements: Displacement[];
  surface: Surface;
}

interface Pending {
  anchor: Anchor;
  /** For each axis, the distance to the nearest displacement that holds it. */
  gaps: [number, number];
  triedAt: number;
}

/**
 * Finds the anchors on a flattened page, outward from places already known. Each round's sightings bend the surface
 * that predicts the next, so the search follows a curl and yet stays too narrow to reach a neighbouring row.
 */
export function grow(anchors: readonly Anchor[], ink: InkMap, start: Start): Growth {
  const fitter = new SurfaceFitter({ width: ink.width - 2 * MARGIN, height: ink.height - 2 * MARGIN });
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
      const displacement = look(item, ink, surface, isFirst ? start.slack : 0, start.drift);
      if (displacement) pending.delete(item);
      return displacement ?? [];
    });
    if (isFirst && found.length < PROMISING * due.length) break;
    stride = found.length > 0 ? STRIDE : 2 * stride;
    if (found.length === 0) continue;

    // From here on only sightings count as known ground, and all that the rough start missed gets another try.
    if (isFirst) for (const item of pending) Object.assign(item, { gaps: [Infinity, Infinity], triedAt: Infinity });
    displacements.push(...found);
    surface = fitter.fit(displacements, TOLERANCE);
    narrowGaps(
      pending,
      found.filter((displacement) => follows(surface, displacement)),
    );
  }
  return { displacements: displacements.filter((displacement) => follows(surface, displacement)), surface };
}

/** Where a point of the template lies in the flattened page's ink map. */
export function placing(surface: Surface): Placing {
  return (point) => {
    const [x, y] = surface(point);
    return [point[0] + x + MARGIN, point[1] + y + MARGIN];
  };
}

function look(
  { anchor, gaps }: Pending,
  ink: InkMap,
  surface: Surface,
  slack: number,
  drift: number,
): Displacement | null {
  const { at, holds } = anchor;
  const [reachX, reachY] = gaps.map((gap, axis) =>
    holds[axis] ? Math.round(Math.min(FARTHEST_REACH, NEAREST_REACH + slack + drift * gap)) : 0,
  );
  const { shift, score, lead } = search(anchor, ink, placing(surface), [reachX, reachY]);
  const needed = NEAR_SCORE + ((FAR_SCORE - NEAR_SCORE) * Math.max(reachX, reachY)) / FARTHEST_REACH;
  if (score < needed || lead < CLEAR_LEAD) return null;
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

function follows(surface: Surface, { at, by, holds }: Displacement): boolean {
  return surface(at).every((fitted, axis) => !holds[axis] || Math.abs(fitted - by[axis]) < TOLERANCE);
}
