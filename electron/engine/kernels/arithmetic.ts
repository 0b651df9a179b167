import type { Raster } from '#shared/maths/raster';
import { luma } from './basic';
import { callKernel, RESULT } from './call';

/** One channel, of 255 where it is set and 0 elsewhere. */
export type Mask = Raster;

/** By how much one level must be under another: both a share of the other, and a number of levels. */
export interface Gap {
  share: number;
  levels: number;
}

/** Where `low` is under `high` by the gap, in any channel. */
export function darkerBy(low: Raster, high: Raster, { share, levels }: Gap): Mask {
  const each = callKernel('darkerBy', low, [low.data, high.data, low.data.length, share * 32767, levels, RESULT]);
  return each.channels === 1 ? each : atLeast(luma(each), 1);
}

export function atLeast(picture: Raster, level: number): Mask {
  return callKernel('atLeast', picture, [picture.data, picture.data.length, Math.min(255, Math.round(level)), RESULT]);
}

/** `a - b`, and 0 where that would be negative. Of masks: what is in the first and not in the second. */
export function subtract(a: Raster, b: Raster): Raster {
  return callKernel('subtract', a, [a.data, b.data, a.data.length, RESULT]);
}

/** The higher level at each pixel. Of masks: what is in either. */
export function lighter(a: Raster, b: Raster): Raster {
  return callKernel('lighter', a, [a.data, b.data, a.data.length, RESULT]);
}

/** The lower level at each pixel. Of masks: what is in both. */
export function darker(a: Raster, b: Raster): Raster {
  return callKernel('darker', a, [a.data, b.data, a.data.length, RESULT]);
}

/** The picture with each level replaced by its entry in the table. */
export function relevelled(picture: Raster, table: ArrayLike<number>): Raster {
  return callKernel('lookUpLevels', picture, [picture.data, picture.data.length, new Uint8ClampedArray(table), RESULT]);
}

export function filled({ width, height, channels }: Raster, level: number): Raster {
  return { width, height, channels, data: new Uint8Array(width * height * channels).fill(level) };
}

export function inverse(picture: Raster): Raster {
  return subtract(filled(picture, 255), picture);
}

/** The share of a mask that is set. */
export function coverage({ data }: Mask): number {
  let count = 0;
  for (let at = 0; at < data.length; at++) count += data[at] & 1;
  return count / data.length;
}

/** A grey picture, repeated in each of so many channels. */
export function inChannels(gray: Raster, channels: Raster['channels']): Raster {
  if (gray.channels === channels) return gray;
  return callKernel('triple', { width: gray.width, height: gray.height, channels }, [
    gray.data,
    gray.data.length,
    RESULT,
  ]);
}

/** The highest of each pixel's levels. */
export function strongestChannel(picture: Raster): Raster {
  const { width, height, channels, data } = picture;
  return channels === 1
    ? picture
    : callKernel('strongestChannel', { width, height, channels: 1 }, [data, width * height, RESULT]);
}

/** `chosen` where the mask is set, and `other` elsewhere. */
export function choose(mask: Mask, chosen: Raster, other: Raster): Raster {
  return callKernel('choose', chosen, [mask.data, mask.data.length, chosen.channels, chosen.data, other.data, RESULT]);
}
