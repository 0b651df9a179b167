import type { Raster } from '#shared/maths/raster';
import { makePicture, RESULT } from './kernels/call';

/** `a - b`, and 0 where that would be negative. */
export function subtract(a: Raster, b: Raster): Raster {
  return makePicture('subtract', a, [a.data, b.data, a.data.length, RESULT]);
}

export function max(a: Raster, b: Raster): Raster {
  return makePicture('maximum', a, [a.data, b.data, a.data.length, RESULT]);
}

export function min(a: Raster, b: Raster): Raster {
  return makePicture('minimum', a, [a.data, b.data, a.data.length, RESULT]);
}

/** The picture with each level replaced by its entry in a lookup table. */
export function applyLut(picture: Raster, table: ArrayLike<number>): Raster {
  return makePicture('applyLut', picture, [picture.data, picture.data.length, new Uint8ClampedArray(table), RESULT]);
}

export function filled({ width, height, channels }: Raster, level: number): Raster {
  return { width, height, channels, data: new Uint8Array(width * height * channels).fill(level) };
}
