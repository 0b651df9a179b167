import type { Point } from '#shared/maths/geometry';
import { median, quantile, spread, sum } from '#shared/maths/statistics';
import type { Blank } from './blanks';
import {
  ALL_SAMPLES,
  BOX_SAMPLES,
  innerDarkness,
  PATCH_SIDE,
  RIM_SAMPLES,
  shifted,
  boxBlurred,
  type Patch,
} from './patch';

/** After alignment, a box may still be this many samples out of place. */
const MAX_SHIFT = 3;

/** The cost of a shift, for each squared sample. It is just enough to break ties in favour of staying in place. */
const SHIFT_COST = 0.3;

/** The blurs that are tried, as passes of a 3 × 3 box filter. */
const BLURS = [0, 1, 3, 6, 12];

/** The tone curve from the template's darkness to the page's has this many linear segments. */
const TONES = 12;

/** The share of boxes that is assumed to be empty. It is a little under half, since marks only ever darken. */
const UNMARKED_SHARE = 0.45;

/** This many boxes are enough to estimate the page's blur and tone curve. */
const SAMPLED_BOXES = 60;

/** If the boxes are this much darker inside than their outlines predict, even the palest are marked. */
const ALL_MARKED = 0.14;

/** A box with less added darkness than this is an example of an empty one. Between so many examples are used. */
const SEEMS_EMPTY = 0.1;
const MIN_EXAMPLES = 5;
const MAX_EXAMPLES = 15;

/** A box on a page, beside what it would look like there if it were empty. */
export interface Compared {
  seen: Patch;
  empty: Patch;
}

/**
 * Predicts how each box would look on this page if it were empty. Printing and scanning blur a form and change its
 * tones, so both are estimated from the page's own boxes, most of which are empty, and applied to every blank. Where
 * the page has enough empty boxes of one look, their median is used instead.
 */
export function withEmpties(seen: readonly Patch[], blanks: readonly Blank[]): Compared[] {
  const patches = blanks.map(({ patch }) => patch);
  const sample = likelyEmpty(seen, patches).map((index) => ({
    seen: registerOn(seen[index], boxBlurred(patches[index])),
    empty: patches[index],
  }));
  const [byAll, byRims] = [ALL_SAMPLES, RIM_SAMPLES].map((zone) => fitBlurAndTone(sample, zone));
  const excess = median(sample.map(({ empty }) => innerDarkness(byAll(empty)) - innerDarkness(byRims(empty))));
  const asPrinted = excess > ALL_MARKED ? byRims : byAll;
  const compared = patches.map(asPrinted).map((empty, index) => ({ seen: registerOn(seen[index], empty), empty }));
  const ownEmpties = new Map(
    Array.from(new Set(blanks.map(({ look }) => look)), (look) => [
      look,
      medianEmpty(compared.filter((_, index) => blanks[index].look === look)),
    ]),
  );
  return compared.map((box, index) => {
    const empty = ownEmpties.get(blanks[index].look);
    return empty ? { seen: registerOn(seen[index], empty), empty } : box;
  });
}

/** The per-sample median of the boxes that seem empty. Undefined if they are too few. */
function medianEmpty(alike: readonly Compared[]): Patch | undefined {
  const empties = alike.filter(({ seen, empty }) => innerDarkness(seen) - innerDarkness(empty) < SEEMS_EMPTY);
  if (empties.length < MIN_EXAMPLES) return undefined;
  const sample = spread(empties, MAX_EXAMPLES);
  return sample[0].seen.map((_, at) => median(sample.map(({ seen }) => seen[at])));
}

/** An even sample of indexes, from the half of the boxes with the least added ink. */
function likelyEmpty(seen: readonly Patch[], blanks: readonly Patch[]): number[] {
  const added = seen.map((patch, index) => innerDarkness(patch) - innerDarkness(blanks[index]));
  const most = quantile(added, UNMARKED_SHARE);
  return spread(
    [...added.keys()].filter((index) => added[index] <= most),
    SAMPLED_BOXES,
  );
}

/** The blur and the tone curve that best turn the blanks into what is seen. */
function fitBlurAndTone(sample: readonly Compared[], zone: Uint16Array): (blank: Patch) => Patch {
  const trials = BLURS.map((times) => {
    const pairs = sample.map(({ seen, empty }) => ({ seen, empty: blurred(empty, times) }));
    const tone = toneCurve(pairs, zone);
    return { times, tone, error: sum(pairs.map(({ seen, empty }) => difference(seen, empty.map(tone), zone))) };
  });
  const { times, tone } = trials.reduce((a, b) => (b.error < a.error ? b : a));
  return (blank) => blurred(blank, times).map(tone);
}

function blurred(patch: Patch, times: number): Patch {
  return times === 0 ? patch : blurred(boxBlurred(patch), times - 1);
}

/** Fits a monotonic, piecewise linear curve through the medians. It maps 0 to 0, so that paper stays paper. */
function toneCurve(pairs: readonly Compared[], zone: Uint16Array): (darkness: number) => number {
  const seenAt = Array.from({ length: TONES + 1 }, (): number[] => []);
  for (const { seen, empty } of pairs) for (const at of zone) seenAt[Math.round(empty[at] * TONES)].push(seen[at]);
  const steps = [0];
  for (const levels of seenAt.slice(1)) steps.push(Math.max(steps[steps.length - 1], median(levels)));
  return (darkness) => {
    const step = Math.min(TONES - 1, Math.floor(darkness * TONES));
    return steps[step] + (darkness * TONES - step) * (steps[step + 1] - steps[step]);
  };
}

/**
 * Shifts the patch to where the least of the empty box's ink is missing. Added ink is free, or a mark would be pushed
 * out.
 */
function registerOn(seen: Patch, empty: Patch): Patch {
  let best = { shift: [0, 0] as Point, cost: Infinity };
  for (let down = -MAX_SHIFT; down <= MAX_SHIFT; down++) {
    for (let across = -MAX_SHIFT; across <= MAX_SHIFT; across++) {
      const cost = missingInk(seen, empty, down * PATCH_SIDE + across) + SHIFT_COST * (across ** 2 + down ** 2);
      if (cost < best.cost) best = { shift: [across, down], cost };
    }
  }
  return shifted(seen, best.shift);
}

function missingInk(seen: Patch, empty: Patch, offset: number): number {
  let total = 0;
  for (let index = 0; index < BOX_SAMPLES.length; index++) {
    const missing = empty[BOX_SAMPLES[index]] - seen[BOX_SAMPLES[index] + offset];
    total += missing + Math.abs(missing);
  }
  return total / 2;
}

function difference(seen: Patch, empty: Patch, zone: Uint16Array): number {
  return zone.reduce((total, at) => total + Math.abs(seen[at] - empty[at]), 0);
}
