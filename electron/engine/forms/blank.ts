import type { Raster } from '#shared/raster';
import { erode } from '../kernels/basic';
import { darkestChannel, evenlyLit } from './align/pictures';

/** Pixels in the long side for each by which aligned copies may miss one another. */
const PER_MISFIT = 1100;

/** The share of the copies in which a stroke must be, to be print. Most of a class may give the same answer. */
const IN_NEARLY_ALL = 0.85;

/**
 * The print that aligned copies of a form have in common. The first copy gives the look, and its ink stays only where
 * the others have some near by.
 */
export function commonPrint([first, ...others]: readonly Raster[]): Raster {
  const own = evenlyLit(darkestChannel(first));
  const radius = Math.ceil(Math.max(first.width, first.height) / PER_MISFIT);
  const near = others.map((copy) => erode(evenlyLit(darkestChannel(copy)), radius).data);
  const spared = Math.floor((1 - IN_NEARLY_ALL) * (others.length + 1));
  const levels = new Uint8Array(near.length);
  const data = own.data.map((level, at) => {
    for (let copy = 0; copy < near.length; copy++) levels[copy] = near[copy][at];
    return Math.max(level, levels.sort()[near.length - 1 - spared]);
  });
  return { ...own, data };
}
