import { longSide } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { darkerBy, not } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { darkestChannel, evenlyLit } from './align/pictures';

/** Pixels in the long side for each by which aligned copies may miss one another. */
const PER_MISFIT = 1100;

/** The share of the copies in which a stroke must be, to be print. Most of a class may give the same answer. */
const IN_NEARLY_ALL = 0.85;

/** By how much the others have less ink than the first, where that is no mere difference in printing. */
const ADDED_INK = { share: 0.5, levels: 25 };

/** The print that aligned copies of a form have in common: the first copy, mended from the others where it has more. */
export function commonInk(copies: readonly Raster[]): Raster {
  const [own, ...others] = copies.map((copy) => evenlyLit(darkestChannel(copy)));
  const misfit = Math.ceil(longSide(own) / PER_MISFIT);
  const common = inNearlyAll(others);
  const nearPrint = inNearlyAll(others.map((copy) => erode(copy, misfit)));
  const clearOfPrint = darkerBy(not(nearPrint), not(own), ADDED_INK);
  // Closed over the letter that a mark covers.
  const added = erode(dilate(clearOfPrint, 7 * misfit), 4 * misfit);
  return { ...own, data: own.data.map((level, at) => (added.data[at] > 0 ? Math.max(level, common.data[at]) : level)) };
}

function inNearlyAll(copies: readonly Raster[]): Raster {
  const rank = Math.ceil(IN_NEARLY_ALL * copies.length) - 1;
  const levels = new Uint8Array(copies.length);
  const data = copies[0].data.map((_, at) => {
    for (let copy = 0; copy < copies.length; copy++) levels[copy] = copies[copy].data[at];
    return levels.sort()[rank];
  });
  return { ...copies[0], data };
}
