import type { SmallFrame } from '#shared/capture/shrink-frame';
import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { makePicture, RESULT } from './kernels/call';

/** A BT.709 camera's hues come out a little off, which no measurement minds. */
export function toRgb({ luma, blueness, redness, fullRange }: SmallFrame): Raster {
  const { width, height } = luma;
  const range = fullRange ? [0, 1, 1] : [16, 255 / 219, 255 / 224];
  const args = [luma.data, blueness.data, redness.data, width, height, ...range, RESULT] as const;
  return makePicture('fromYuv', { width, height, channels: 3 }, args);
}

/** A square of blocks, each compared over 48 × 48 pixels. */
export interface Blocks {
  /** The first block's left and top. At least `reach`. */
  border: number;
  pitch: number;
  /** Each way. */
  count: number;
  /** The furthest that a block may shift each way. */
  reach: number;
}

/** For each block of the square picture `a`, row by row, the shift into `b` at which it fits best. */
export function bestShifts(a: Uint8Array, b: Uint8Array, { border, pitch, count, reach }: Blocks): Point[] {
  const args = [a, b, Math.sqrt(a.length), border, pitch, count, reach, RESULT] as const;
  const { data } = makePicture('bestShifts', { width: count, height: count, channels: 1 }, args);
  const span = 2 * reach + 1;
  return Array.from(data, (shift) => [(shift % span) - reach, Math.floor(shift / span) - reach]);
}
