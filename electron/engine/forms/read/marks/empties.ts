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
  softened,
  type Patch,
} from './patch';

/** Samples by which a box may lie off its place after alignment. */
const REACH = 3;

/** Darkness for each square sample of a shift: just enough to keep a box in place where any shift would do. */
const SHIFT_COST = 0.3;

/** How many times a blank is softened, for each blur that is tried. */
const BLURS = [0, 1, 3, 6, 12];

/** Steps of the curve from the template's darkness to the page's. */
const TONES = 12;

/** A little under the median, since marks only ever darken. */
const UNMARKED_SHARE = 0.45;

/** Enough boxes to measure a page's printing by. */
const SAMPLED_BOXES = 60;

/** Where the boxes are this much darker inside than their outlines would explain, even the palest are marked. */
const ALL_MARKED = 0.14;

/** Added darkness under which a box may serve as an example of an empty one, and how many examples are wanted. */
const SEEMS_EMPTY = 0.1;
const FEWEST_ALIKE = 5;
const MOST_ALIKE = 15;

/** A box on a page, beside what it would look like there if it were empty. */
export interface Compared {
  seen: Patch;
  empty: Patch;
}

/**
 * Printing and scanning blur a form, and make its strokes heavier or paler. This measures both on the page's own
 * boxes, most of which are empty, and does the same to every blank. Where the page has enough empty boxes of one look,
 * they themselves are the better guide.
 */
export function withEmpties(seen: readonly Patch[], blanks: readonly Blank[]): Compared[] {
  const patches = blanks.map(({ patch }) => patch);
  const sample = likelyEmpty(seen, patches).map((index) => ({
    seen: onto(seen[index], softened(patches[index])),
    empty: patches[index],
  }));
  const [byAll, byRims] = [ALL_SAMPLES, RIM_SAMPLES].map((zone) => printing(sample, zone));
  const excess = median(sample.map(({ empty }) => innerDarkness(byAll(empty)) - innerDarkness(byRims(empty))));
  const asPrinted = excess > ALL_MARKED ? byRims : byAll;
  const compared = patches.map(asPrinted).map((empty, index) => ({ seen: onto(seen[index], empty), empty }));
  const ownEmpties = new Map(
    Array.from(new Set(blanks.map(({ look }) => look)), (look) => [
      look,
      typicalEmpty(compared.filter((_, index) => blanks[index].look === look)),
    ]),
  );
  return compared.map((box, index) => {
    const empty = ownEmpties.get(blanks[index].look);
    return empty ? { seen: onto(seen[index], empty), empty } : box;
  });
}

/** What boxes of one look have in common on this page, if enough of them seem empty. */
function typicalEmpty(alike: readonly Compared[]): Patch | undefined {
  const empties = alike.filter(({ seen, empty }) => innerDarkness(seen) - innerDarkness(empty) < SEEMS_EMPTY);
  if (empties.length < FEWEST_ALIKE) return undefined;
  const sample = spread(empties, MOST_ALIKE);
  return sample[0].seen.map((_, at) => median(sample.map(({ seen }) => seen[at])));
}

/** Indexes from all over the page, of the half of its boxes to which it adds least. */
function likelyEmpty(seen: readonly Patch[], blanks: readonly Patch[]): number[] {
  const added = seen.map((patch, index) => innerDarkness(patch) - innerDarkness(blanks[index]));
  const most = quantile(added, UNMARKED_SHARE);
  return spread(
    [...added.keys()].filter((index) => added[index] <= most),
    SAMPLED_BOXES,
  );
}

/** The blur and the tone curve that best turn the blanks into what is seen. */
function printing(sample: readonly Compared[], zone: Uint16Array): (blank: Patch) => Patch {
  const trials = BLURS.map((times) => {
    const pairs = sample.map(({ seen, empty }) => ({ seen, empty: blurred(empty, times) }));
    const tone = toneCurve(pairs, zone);
    return { times, tone, miss: sum(pairs.map(({ seen, empty }) => difference(seen, empty.map(tone), zone))) };
  });
  const { times, tone } = trials.reduce((a, b) => (b.miss < a.miss ? b : a));
  return (blank) => blurred(blank, times).map(tone);
}

function blurred(patch: Patch, times: number): Patch {
  return times === 0 ? patch : blurred(softened(patch), times - 1);
}

/** Bare paper stays bare. */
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

/** Moved to where it lacks least of the empty box's print. Added ink costs nothing, or a mark would be pushed out. */
function onto(seen: Patch, empty: Patch): Patch {
  let best = { shift: [0, 0] as Point, cost: Infinity };
  for (let down = -REACH; down <= REACH; down++) {
    for (let across = -REACH; across <= REACH; across++) {
      const cost = lack(seen, empty, down * PATCH_SIDE + across) + SHIFT_COST * (across ** 2 + down ** 2);
      if (cost < best.cost) best = { shift: [across, down], cost };
    }
  }
  return shifted(seen, best.shift);
}

function lack(seen: Patch, empty: Patch, offset: number): number {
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
