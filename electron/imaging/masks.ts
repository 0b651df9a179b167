import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { filled, max, min, subtract } from './arithmetic';
import { luma } from './channels';
import { makePicture, RESULT } from './kernels/call';

/** One channel, of 255 where it is set and 0 elsewhere. */
export type Mask = Raster;

/** By how much one level must be under another: both a share of the other, and a number of levels. */
export interface Gap {
  share: number;
  levels: number;
}

/** Where the picture is at least this level. */
export function threshold(picture: Raster, level: number): Mask {
  return makePicture('threshold', picture, [
    picture.data,
    picture.data.length,
    Math.min(255, Math.round(level)),
    RESULT,
  ]);
}

/** Where `low` is under `high` by the gap, in any channel. */
export function darkerBy(low: Raster, high: Raster, { share, levels }: Gap): Mask {
  const each = makePicture('darkerBy', low, [low.data, high.data, low.data.length, share * 32767, levels, RESULT]);
  return each.channels === 1 ? each : threshold(luma(each), 1);
}

// These four act as bitwise operators do, so one operand may also be a picture of any levels.

export function and(a: Mask, b: Mask): Mask {
  return min(a, b);
}

export function or(a: Mask, b: Mask): Mask {
  return max(a, b);
}

export function not(mask: Mask): Mask {
  return subtract(filled(mask, 255), mask);
}

export function andNot(a: Mask, b: Mask): Mask {
  return subtract(a, b);
}

/** `chosen` where the mask is set, and `other` elsewhere. */
export function select(mask: Mask, chosen: Raster, other: Raster): Raster {
  return makePicture('select', chosen, [mask.data, mask.data.length, chosen.channels, chosen.data, other.data, RESULT]);
}

/** The share of a mask that is set. */
export function coverage({ data }: Mask): number {
  let count = 0;
  for (let at = 0; at < data.length; at++) count += data[at] & 1;
  return count / data.length;
}

/** Whether the picture is a mask already: black and white, and nothing between. */
export function isBilevel({ channels, data }: Raster): boolean {
  if (channels !== 1) return false;
  for (let at = 0; at < data.length; at++) if (data[at] !== 0 && data[at] !== 255) return false;
  return true;
}

/** The pixels within `depth` of a picture's border. */
export function borderBand({ width, height }: Size, depth: number): Mask {
  const data = new Uint8Array(width * height).fill(255);
  for (let y = depth; y < height - depth; y++) data.fill(0, y * width + depth, (y + 1) * width - depth);
  return { width, height, channels: 1, data };
}
