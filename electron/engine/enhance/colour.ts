import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { cellsOf } from '../../imaging/cells';
import { luma, withChannels } from '../../imaging/channels';
import { divide } from '../../imaging/lighting';
import { not, type Mask } from '../../imaging/masks';

/**
 * Levels by which a coloured cell takes more from one channel than from another. Black ink takes on some of the lamp's
 * colour, so the darker a cell, the more it needs: much to differ from grey, and less to differ from the page's usual ink.
 */
const COLOURED = { levels: 7, most: 34 };
const OF_DARKNESS = { fromGrey: 0.2, fromUsual: 0.1 };

/** Each channel's share of grey. */
const GREY = [1 / 3, 1 / 3, 1 / 3];

/** Coloured cells, each beside another, that make a patch: about a tick with a ballpoint pen. */
const LEAST_PATCH = 3;

/** Whether any of the chosen cells of a picture under even light has colour. */
export function hasColour(picture: Raster, chosen: Mask): boolean {
  if (picture.channels === 1) return false;
  const [{ width, data }, cells] = [not(picture), cellsOf(chosen)];
  const totals = [0, 1, 2].map((channel) => cells.reduce((total, cell) => total + data[3 * cell + channel], 1));
  const usual = totals.map((total) => total / sum(totals));
  const differs = (cell: number, shares: readonly number[], ofDarkness: number): boolean => {
    const [red, green, blue] = [data[3 * cell], data[3 * cell + 1], data[3 * cell + 2]];
    const all = red + green + blue;
    const needed = Math.min(COLOURED.most, COLOURED.levels + ofDarkness * Math.max(red, green, blue));
    return spread(red - shares[0] * all, green - shares[1] * all, blue - shares[2] * all) > needed;
  };
  const coloured = new Set(
    cells.filter((cell) => differs(cell, GREY, OF_DARKNESS.fromGrey) || differs(cell, usual, OF_DARKNESS.fromUsual)),
  );
  return [...coloured].filter((cell) => coloured.has(cell - 1) || coloured.has(cell - width)).length >= LEAST_PATCH;
}

function spread(a: number, b: number, c: number): number {
  return Math.max(a, b, c) - Math.min(a, b, c);
}

/** The picture without its shading: white where it is grey, and lower in each channel that its colour lacks. */
export function hueOf(picture: Raster): Raster {
  return divide(picture, withChannels(luma(picture), picture.channels));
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
