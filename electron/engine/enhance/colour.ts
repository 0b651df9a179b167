import type { Raster } from '#shared/raster';
import type { Mask } from '../kernels/arithmetic';

/**
 * Levels by which a coloured cell takes more from one channel than from another. Black ink takes on some of the lamp's
 * colour, so the darker a cell, the more it needs.
 */
const COLOURED = { levels: 7, ofDarkness: 0.2, most: 34 };

/** Coloured cells, each beside another, that make a patch: about a tick with a ballpoint pen. */
const LEAST_PATCH = 3;

/** Whether any of the chosen cells of a picture under even light has colour. */
export function hasColour({ width, channels, data }: Raster, chosen: Mask): boolean {
  const isColoured = (cell: number): boolean => {
    if (!chosen.data[cell]) return false;
    const [red, green, blue] = [data[3 * cell], data[3 * cell + 1], data[3 * cell + 2]];
    const least = Math.min(red, green, blue);
    const needed = Math.min(COLOURED.most, COLOURED.levels + COLOURED.ofDarkness * (255 - least));
    return Math.max(red, green, blue) - least > needed;
  };
  let patch = 0;
  for (let cell = width; channels === 3 && cell < chosen.data.length; cell++) {
    if (isColoured(cell) && (isColoured(cell - 1) || isColoured(cell - width)) && ++patch >= LEAST_PATCH) return true;
  }
  return false;
}

/** Under a lamp that leaves one channel below this share of another, on this share of the page, colours cannot be told. */
const STARVED = { channel: 0.15, page: 0.03 };

export function lacksChannel({ channels, data }: Raster): boolean {
  if (channels === 1) return false;
  const step = 3 * 31;
  let starved = 0;
  for (let at = 0; at < data.length; at += step) {
    const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
    if (Math.min(red, green, blue) < STARVED.channel * Math.max(red, green, blue)) starved++;
  }
  return starved * step > STARVED.page * data.length;
}

/** The picture with no channel under half of the strongest. A channel that gets little light is mostly noise. */
export function tempered(picture: Raster): Raster {
  if (!lacksChannel(picture)) return picture;
  const data = picture.data.slice();
  for (let at = 0; at < data.length; at += 3) {
    const least = Math.max(data[at], data[at + 1], data[at + 2]) >> 1;
    for (let channel = at; channel < at + 3; channel++) data[channel] = Math.max(data[channel], least);
  }
  return { ...picture, data };
}
