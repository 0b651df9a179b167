import { diagonal, distance, type Quad, type Size } from '../maths/geometry';
import { firstProblem, type Problem } from './gates';
import type { Measurement, PageMeasurement } from './measurement';

export type Hint = Problem | 'hold-steady' | 'capturing' | 'next-page';

/** Of the frame's diagonal: how far a corner may wander during the hold. Enough for a sheet held in the hand. */
const MOST_DRIFT = 0.015;

/** The share of the page that may change during the hold: less than a fingertip. */
export const MOST_MOTION = 0.004;

/** Sharpness that changes by more than this share means that the lens is still hunting. */
const MOST_FOCUS_CHANGE = 0.15;

/** However slow the machine, stillness is never judged on fewer frames. */
const FEWEST_FRAMES = 3;

/** More of the page under a hand than thumbs would cover. It may be a picture, so it only delays the capture. */
const THUMBS = 0.03;
const COVERED_HOLD_MS = 2500;

/** A page out of sight for this long has left. Shorter gaps are the detector blinking. */
const GONE_MS = 700;

/** Of the frame's diagonal. Nobody puts a page back this exactly: it was hidden, and never left. */
const UNMOVED = 0.006;

export interface Rules {
  /** How long a page must lie still. */
  holdMs: number;
  /** False while auto-capture is off, the limit is reached or a capture is under way. */
  enabled: boolean;
}

export interface CaptureState {
  /** The page has been still and good since it looked like `page`. */
  readonly hold?: { page: PageMeasurement; since: number; frames: number; sharpest: number };
  /** The page captured last, and whether it has been out of sight since. */
  readonly taken?: { page: PageMeasurement; hasLeft: boolean };
  readonly absentSince?: number;
}

export interface Step {
  state: CaptureState;
  hint: Hint;
  /** How much of the hold has passed, from 0 to 1. */
  progress: number;
  /** This frame is the best of the hold so far: keep it in place of the last one. */
  keep: boolean;
  /** Capture the frame that was kept. */
  fire: boolean;
}

/** Decides what one frame, seen at `now` (milliseconds), means. */
export function advance(previous: CaptureState, measurement: Measurement, now: number, rules: Rules): Step {
  const { page, frame } = measurement;
  const problem = firstProblem(measurement);
  const state = trackPresence(previous, !page || problem === 'no-page', now);
  const wait = (hint: Hint): Step => ({ state, hint, progress: 0, keep: false, fire: false });

  if (page && problem !== 'no-page' && isAlreadyTaken(state, page, frame)) {
    // It is back in sight where it was, so a later nudge must not count as its return.
    return { ...wait('next-page'), state: afterCapture(state.taken?.page ?? null) };
  }
  if (!page || problem) return wait(problem ?? 'no-page');

  const held = previous.hold && isStill(previous.hold.page, page, frame) ? previous.hold : undefined;
  const keep = page.sharpness > (held?.sharpest ?? -Infinity);
  const hold = {
    page: held?.page ?? page,
    since: held?.since ?? now,
    frames: (held?.frames ?? 0) + 1,
    sharpest: Math.max(page.sharpness, held?.sharpest ?? 0),
  };
  const holdMs = page.cover > THUMBS ? COVERED_HOLD_MS : rules.holdMs;
  // The hold is followed even while it may not fire, as the shutter can use its frames.
  const progress = rules.enabled ? Math.min((now - hold.since) / holdMs, hold.frames / FEWEST_FRAMES, 1) : 0;
  if (progress < 1) return { state: { ...state, hold }, hint: 'hold-steady', progress, keep, fire: false };
  return { state: afterCapture(page), hint: 'capturing', progress, keep, fire: true };
}

/** The state once `page` has been captured, by the rules or by hand. */
export function afterCapture(page: PageMeasurement | null): CaptureState {
  return page ? { taken: { page, hasLeft: false } } : {};
}

/** How far the furthest corner has moved, as a share of the frame's diagonal. */
function drift(from: Quad, to: Quad, frame: Size): number {
  return Math.max(...from.map((corner, index) => distance(corner, to[index]))) / diagonal(frame);
}

/** The state without its hold, which lasts only if this frame renews it. */
function trackPresence({ taken, absentSince }: CaptureState, isAbsent: boolean, now: number): CaptureState {
  if (!isAbsent) return { taken };
  const since = absentSince ?? now;
  return { taken: taken && { ...taken, hasLeft: taken.hasLeft || now - since >= GONE_MS }, absentSince: since };
}

function isAlreadyTaken({ taken }: CaptureState, page: PageMeasurement, frame: Size): boolean {
  if (!taken || page.novelty >= 1) return false;
  return !taken.hasLeft || drift(taken.page.corners, page.corners, frame) < UNMOVED;
}

function isStill(resting: PageMeasurement, page: PageMeasurement, frame: Size): boolean {
  return (
    drift(resting.corners, page.corners, frame) <= MOST_DRIFT &&
    page.motion <= MOST_MOTION &&
    Math.abs(page.sharpness / resting.sharpness - 1) <= MOST_FOCUS_CHANGE
  );
}
