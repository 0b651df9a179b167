import { ramp } from '#shared/maths/geometry';
import { mean, quantile, sum } from '#shared/maths/statistics';
import type { Compared } from './empties';
import { BOX_SAMPLES, INNER_SAMPLES, placeOf, thickened, type Patch } from './patch';

/** Added darkness that is surely paper grain or blur, and that is surely pen or pencil. */
export const NOT_INK = 0.13;
export const INK = 0.28;

/** Print this dark hides whatever is written over it. */
const OPAQUE = 0.75;

/** Print paler than this is no outline. */
const PRINTED = 0.12;

/** What a page has in one box, beyond what an empty one has. */
export interface Measure {
  /** The share of the light that an empty box would give back, which this one does not. */
  ink: number;
  /** The share of the paper in the box that added ink covers. */
  coverage: number;
  /** How dark the added ink is, in the darkest tenth of the box. */
  depth: number;
  /** How far the added ink reaches, as a share of the box. A tick is long, however thin; a speck is not. */
  extent: number;
  /** How much of the box's own print is there. Null where it has none. */
  outline: number | null;
}

export function measureMark({ seen, empty }: Compared): Measure {
  const nearPrint = thickened(empty);
  const samples = Array.from(INNER_SAMPLES, (at) => {
    const added = (seen[at] - nearPrint[at]) / Math.max(1 - OPAQUE, 1 - nearPrint[at]);
    const clear = ramp(nearPrint[at], OPAQUE, 0);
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

/** The length of an even stroke whose ink lies as far from its middle. */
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
  const print = Array.from(BOX_SAMPLES).filter((at) => empty[at] > Math.max(PRINTED, darkest / 2));
  return print.length > 0 ? mean(print.map((at) => Math.min(1, seen[at] / empty[at]))) : null;
}
