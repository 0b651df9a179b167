import { longSide } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { darkerBy, not } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { darkestChannel, evenlyLit } from './align/pictures';

/** Aligned copies may be one pixel apart for every so many pixels of the long side. */
const PIXELS_PER_ERROR = 1100;

/**
 * A stroke is part of the form if this share of the copies have it. It is high, as most of a class may answer alike.
 */
const IN_NEARLY_ALL = 0.85;

/** Where the others are this much lighter than the first copy, it has added ink, and not just heavier printing. */
const ADDED_INK = { share: 0.5, levels: 25 };

/** The ink that aligned copies of a form share: the first copy, with its added ink replaced from the others. */
export function commonInk(copies: readonly Raster[]): Raster {
  const [own, ...others] = copies.map((copy) => evenlyLit(darkestChannel(copy)));
  const tolerance = Math.ceil(longSide(own) / PIXELS_PER_ERROR);
  const common = pixelQuantile(others);
  const nearInk = pixelQuantile(others.map((copy) => erode(copy, tolerance)));
  const onlyInFirst = darkerBy(not(nearInk), not(own), ADDED_INK);
  // Close the mask over the printed letter under a mark, and leave it a little wider.
  const added = erode(dilate(onlyInFirst, 7 * tolerance), 4 * tolerance);
  return { ...own, data: own.data.map((level, at) => (added.data[at] > 0 ? Math.max(level, common.data[at]) : level)) };
}

function pixelQuantile(copies: readonly Raster[]): Raster {
  const rank = Math.ceil(IN_NEARLY_ALL * copies.length) - 1;
  const levels = new Uint8Array(copies.length);
  const data = copies[0].data.map((_, at) => {
    for (let copy = 0; copy < copies.length; copy++) levels[copy] = copies[copy].data[at];
    return levels.sort()[rank];
  });
  return { ...copies[0], data };
}
