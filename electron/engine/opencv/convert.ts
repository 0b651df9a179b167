import { shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { cv, type Mat } from '.';
import { Scope } from './scope';

/** Copies an 8-bit grey or RGB Mat out of OpenCV's memory. */
export function toRaster(mat: Mat): Raster {
  using scope = new Scope();
  let packed = mat;
  if (!mat.isContinuous()) mat.copyTo((packed = scope.mat()));
  return { width: mat.cols, height: mat.rows, channels: mat.channels() === 1 ? 1 : 3, data: packed.data.slice() };
}

/** The Mat itself if it is small enough already. */
export function shrink(scope: Scope, mat: Mat, maxSide: number): Mat {
  if (Math.max(mat.cols, mat.rows) <= maxSide) return mat;
  const { width, height } = shrinkToFit({ width: mat.cols, height: mat.rows }, maxSide);
  const small = scope.mat();
  cv.resize(mat, small, new cv.Size(width, height), 0, 0, cv.INTER_AREA);
  return small;
}
