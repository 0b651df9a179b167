import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { cellsOf } from '../../imaging/cells';
import { luma, withChannels } from '../../imaging/channels';
import { divide } from '../../imaging/lighting';
import { not, type Mask } from '../../imaging/masks';
import { resize } from '../../imaging/resize';

/**
 * A cell is coloured if its channels differ by `levels` plus a share of its darkness, capped at `most`. Black ink picks
 * up the lamp's colour, so that share is larger against neutral grey than against the page's mean ink.
 */
const COLOURED = { levels: 7, most: 34 };
const OF_DARKNESS = { fromGrey: 0.2, fromUsual: 0.1 };

/** Each channel's share of grey. */
const GREY = [1 / 3, 1 / 3, 1 / 3];

/** The fewest adjacent coloured cells that count: about a tick with a ballpoint pen. */
const LEAST_PATCH = 3;

/** Whether the chosen cells of a flat-field corrected picture have a patch of colour. */
export function hasColour(picture: Raster, chosen: Mask): boolean {
  if (picture.channels === 1) return false;
  const [{ width, data }, cells] = [not(picture), cellsOf(chosen)];
  const totals = [1, 1, 1];
  for (const cell of cells) for (let channel = 0; channel < 3; channel++) totals[channel] += data[3 * cell + channel];
  const usual = totals.map((total) => total / sum(totals));
  const differs = (cell: number, shares: readonly number[], ofDarkness: number): boolean => {
    const red = data[3 * cell];
    const green = data[3 * cell + 1];
    const blue = data[3 * cell + 2];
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

/** Chromaticity: the picture divided by its luma. Grey becomes white, and shading cancels. */
export function hueOf(picture: Raster): Raster {
  return divide(picture, withChannels(luma(picture), picture.channels));
}

/** Colour is unreliable if the lamp leaves one channel below this share of another, on this share of the page. */
const WEAK = { channel: 0.15, page: 0.03 };

export function lacksChannel({ channels, data }: Raster): boolean {
  if (channels === 1) return false;
  const step = 3 * 31;
  let weak = 0;
  for (let at = 0; at < data.length; at += step) {
    const [red, green, blue] = [data[at], data[at + 1], data[at + 2]];
    if (Math.min(red, green, blue) < WEAK.channel * Math.max(red, green, blue)) weak++;
  }
  return weak * step > WEAK.page * data.length;
}

/** Raises each channel to at least half of the strongest, since one that gets little light is mostly noise. */
export function liftWeakChannels(picture: Raster): Raster {
  if (!lacksChannel(picture)) return picture;
  const data = picture.data.slice();
  for (let at = 0; at < data.length; at += 3) {
    const least = Math.max(data[at], data[at + 1], data[at + 2]) >> 1;
    for (let channel = at; channel < at + 3; channel++) data[channel] = Math.max(data[channel], least);
  }
  return { ...picture, data };
}

/** One channel of the light may exceed the model's field by this factor more than another does. */
const HUE_SLACK = 1.02;

/** Under a sheen, a red stroke is redder than the ground but no darker in red. Taken for light, it would turn grey. */
export function withoutBrightHues(light: Raster, field: Raster): Raster {
  if (light.channels === 1) return light;
  const [data, smooth] = [light.data.slice(), resize(field, light, 'smooth').data];
  for (let at = 0; at < data.length; at += 3) {
    const weakest = Math.min(data[at] / smooth[at], data[at + 1] / smooth[at + 1], data[at + 2] / smooth[at + 2]);
    const most = HUE_SLACK * weakest;
    for (let own = at; own < at + 3; own++) if (data[own] > most * smooth[own]) data[own] = most * smooth[own] + 0.5;
  }
  return { ...light, data };
}

/** A stroke has a colour if it takes this much more from one channel than another: a share of the light, and levels. */
const COLOURED_STROKE = { share: 0.015, levels: 3.5 };

/** Strokes that are no shadow, crease or dust, which are grey, and no stain of age, which takes mostly blue. */
export function colouredStrokes(
  { width, height, channels, data }: Raster,
  light: Raster,
  texture: readonly number[],
): Mask {
  const mask = new Uint8Array(width * height);
  const [ofRed, ofGreen, ofBlue] = texture.map((share) => 255 * share);
  const least = 255 * COLOURED_STROKE.share + Math.max(ofRed, ofGreen) / 2;
  for (let pixel = 0; channels === 3 && pixel < mask.length; pixel++) {
    const red = data[3 * pixel] - ofRed;
    const green = data[3 * pixel + 1] - ofGreen;
    const blue = data[3 * pixel + 2] - ofBlue;
    const excess = Math.max(red, green) - Math.max(0, Math.min(red, green, blue)) - least;
    if (excess * light.data[3 * pixel + 1] > 255 * COLOURED_STROKE.levels) mask[pixel] = 255;
  }
  return { width, height, channels: 1, data: mask };
}
