import { between, clamp, diagonal, distance, mapQuad, middleOf, type Quad, type Size } from '../maths/geometry';
import type { Hint } from './auto-capture';

/** The outline outlives its last sighting by this long, so that one missed frame does not make it blink. */
const LINGER_MS = 350;

/** The outline's lag at rest, which irons out jitter. It shrinks as the page moves, as in the 1€ filter. */
const RESTING_LAG_MS = 220;

/** Of the frame's diagonal: a corner this far behind halves the lag. */
const HALVING_GAP = 0.006;

/** A hint must apply for this long before it replaces another, or the text would flicker. */
const HINT_PATIENCE_MS = 350;

export interface Outline {
  readonly corners: Quad;
  readonly seenAt: number;
}

function steadyOutline(shown: Outline | null, seen: Quad | null, frame: Size, now: number): Outline | null {
  const current = shown && now - shown.seenAt <= LINGER_MS ? shown : null;
  if (!seen) return current;
  if (!current) return { corners: seen, seenAt: now };
  const target = inOrderOf(current.corners, seen);
  const gap = totalDistance(current.corners, target) / 4 / diagonal(frame);
  const lag = RESTING_LAG_MS / (1 + (gap / HALVING_GAP) ** 2);
  const share = clamp(1 - Math.exp((current.seenAt - now) / lag), 0, 1);
  return { corners: mapQuad(current.corners, (corner, index) => between(corner, target[index], share)), seenAt: now };
}

/** The outlines to draw, given those drawn so far and what the newest frame shows. Each follows the one nearest to it. */
export function steadyOutlines(shown: readonly Outline[], seen: readonly Quad[], frame: Size, now: number): Outline[] {
  if (seen.length === 0) return shown.flatMap((outline) => steadyOutline(outline, null, frame, now) ?? []);
  const gap = ({ corners }: Outline, quad: Quad): number => distance(middleOf(corners), middleOf(quad));
  return seen.flatMap((quad) => {
    const nearest = shown.length === seen.length ? shown.toSorted((a, b) => gap(a, quad) - gap(b, quad))[0] : null;
    return steadyOutline(nearest, quad, frame, now) ?? [];
  });
}

export interface HintState {
  readonly shown: Hint;
  /** When the hint that is shown last applied. */
  readonly trueAt: number;
}

/** The hint to show. A capture is announced at once. */
export function steadyHint(state: HintState, hint: Hint, now: number): HintState {
  const changes = hint === state.shown || hint === 'capturing' || now - state.trueAt >= HINT_PATIENCE_MS;
  return changes ? { shown: hint, trueAt: now } : state;
}

/** A page near 45° flips which corner comes first; followed naively, the outline would spin. */
function inOrderOf(reference: Quad, quad: Quad): Quad {
  const turns = [0, 1, 2, 3].map((first) => mapQuad(quad, (_, index) => quad[(first + index) % 4]));
  return turns.reduce((best, next) => (totalDistance(reference, next) < totalDistance(reference, best) ? next : best));
}

function totalDistance(a: Quad, b: Quad): number {
  return a.reduce((sum, corner, index) => sum + distance(corner, b[index]), 0);
}
