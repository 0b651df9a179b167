import { ramp } from '#shared/maths/geometry';
import { mean, quantile, sum } from '#shared/maths/statistics';
import type { Compared } from './empties';
import { BOX_SAMPLES, INNER_SAMPLES, placeOf, dilated, type Patch } from './patch';

/** Added darkness under the first is surely grain or blur, and over the second surely pen or pencil. */
export const NOT_INK = 0.13;
export const INK = 0.28;

/** Printed ink this dark hides whatever is written over it. */
const OPAQUE = 0.75;

/** Printed ink must be this dark to count as an outline. */
const MIN_OUTLINE = 0.12;

/** What a page has in one box, beyond what an empty one has. */
export interface Measure {
  /** The share of an empty box's brightness that this one has lost. */
  ink: number;
  /** The share of the paper in the box that added ink covers. */
  coverage: number;
  /** How dark the added ink is, in the darkest tenth of the box. */
  depth: number;
  /** How far the added ink reaches, as a share of the box. A tick is long, however thin; a speck is not. */
  extent: number;
  /** How much of the box's printed outline is there. Null if it has none. */
  outline: number | null;
}

export function measureMark({ seen, empty }: Compared): Measure {
  const nearInk = dilated(empty);
  const samples = Array.from(INNER_SAMPLES, (at) => {
    const added = (seen[at] - nearInk[at]) / Math.max(1 - OPAQUE, 1 - nearInk[at]);
    const clear = ramp(nearInk[at], OPAQUE, 0);
    return { at, added, clear, inked: clear * ramp(added, NOT_INK, INK) };
  });
  const light = sum(samples.map(({ at }) => 1 - empty[at]));
  return {
    ink: sum(samples.map(({ at }) => seen[at] - empty[at])) / Math.max(1, light),
    coverage: sum(samples.map(({ inked }) => inked)) / Math.max(1, sum(samples.map(({ clear }) => clear))),
    depth: quantile(
      samples.flatMap(({ added, clear }) => (clear > 0 ? added : [])),
      0.9,
    ),
    extent: extentOf(samples),
    outline: outlineOf(seen, empty),
  };
}

/** The length of a uniform stroke with the same second moment as the ink. */
function extentOf(samples: readonly { at: number; inked: number }[]): number {
  const total = sum(samples.map(({ inked }) => inked));
  if (total === 0) return 0;
  const variances = [0, 1].map((axis) => {
    const moment = (power: number): number =>
      sum(samples.map(({ at, inked }) => inked * (placeOf(at)[axis] / 2) ** power)) / total;
    return moment(2) - moment(1) ** 2;
  });
  return Math.sqrt(12 * Math.max(0, sum(variances)));
}

function outlineOf(seen: Patch, empty: Patch): number | null {
  const darkest = Math.max(...empty);
  const outline = Array.from(BOX_SAMPLES).filter((at) => empty[at] > Math.max(MIN_OUTLINE, darkest / 2));
  return outline.length > 0 ? mean(outline.map((at) => Math.min(1, seen[at] / empty[at]))) : null;
}
