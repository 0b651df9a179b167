import type { Raster } from '#shared/maths/raster';
import type { Mat } from '.';
import { Scope } from './scope';

/** Copies an 8-bit grey or RGB Mat out of OpenCV's memory. */
export function toRaster(mat: Mat): Raster {
  using scope = new Scope();
  let packed = mat;
  if (!mat.isContinuous()) mat.copyTo((packed = scope.mat()));
  return { width: mat.cols, height: mat.rows, channels: mat.channels() === 1 ? 1 : 3, data: packed.data.slice() };
}
