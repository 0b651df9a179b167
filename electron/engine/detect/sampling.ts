import { clamp, shrinkToFit, type Box, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { shrinkTo } from '../kernels/basic';
import { callKernel, RESULT } from '../kernels/call';

/** Pixels averaged along each axis of an output pixel. More would cost time and change nothing that detection sees. */
const MOST_TAPS = 4;

/**
 * A part of the picture at another size, in RGB.
 * A box of negative width or height is read backwards, which mirrors it.
 */
export function resample(picture: Raster, [left, top, width, height]: Box, size: Size, mostTaps = MOST_TAPS): Raster {
  const { data, channels } = picture;
  const ratios = [Math.abs(width) / size.width, Math.abs(height) / size.height];
  const taps = clamp(Math.ceil(Math.max(...ratios)), 1, mostTaps);
  // For a video frame, the kernel averages every pixel sooner than this samples them.
  const isWhole = left === 0 && top === 0 && width === picture.width && height === picture.height;
  if (isWhole && channels === 3 && ratios.every((ratio) => ratio >= 1 && ratio <= taps)) return shrinkTo(picture, size);
  const columns = tapOffsets(left, width, size.width * taps, picture.width, channels);
  const rows = tapOffsets(top, height, size.height * taps, picture.height, picture.width * channels);
  const args = [data, channels, columns, rows, taps, RESULT, size.width, size.height] as const;
  return callKernel('averageTaps', { width: size.width, height: size.height, channels: 3 }, args);
}

/** The whole picture, with a long side of at most `maxSide`. */
export function thumbnail(picture: Raster, maxSide: number, mostTaps = MOST_TAPS): Raster {
  return resample(picture, [0, 0, picture.width, picture.height], shrinkToFit(picture, maxSide), mostTaps);
}

function tapOffsets(start: number, length: number, count: number, limit: number, stride: number): Int32Array {
  const offsets = new Int32Array(count);
  for (let tap = 0; tap < count; tap++) {
    offsets[tap] = clamp(Math.floor(start + ((tap + 0.5) * length) / count), 0, limit - 1) * stride;
  }
  return offsets;
}

/** Adds the interpolated RGB at a point to three places of `sums`. Beyond the frame, the rim repeats. */
export function addColour(picture: Raster, x: number, y: number, sums: Float32Array, at: number): void {
  const { width, height, channels, data } = picture;
  const u = clamp(x - 0.5, 0, width - 1);
  const v = clamp(y - 0.5, 0, height - 1);
  const column = u | 0;
  const row = v | 0;
  const right = u > column ? channels : 0;
  const down = v > row ? width * channels : 0;
  for (let channel = 0; channel < 3; channel++) {
    const from = (row * width + column) * channels + (channels === 3 ? channel : 0);
    const upper = data[from] + (u - column) * (data[from + right] - data[from]);
    const lower = data[from + down] + (u - column) * (data[from + down + right] - data[from + down]);
    sums[at + channel] += upper + (v - row) * (lower - upper);
  }
}
