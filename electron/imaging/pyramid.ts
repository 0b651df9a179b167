import { longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { resize } from './resize';

const halves = new WeakMap<Raster, Raster>();

/**
 * A level of the picture's pyramid: the picture halved so many times. The levels are kept for as long as the picture is,
 * so it must not be changed afterwards.
 */
export function pyramidLevel(picture: Raster, halvings: number): Raster {
  if (halvings < 1 || longSide(picture) === 1) return picture;
  const half = halves.get(picture) ?? resize(picture, shrinkToFit(picture, Math.ceil(longSide(picture) / 2)));
  halves.set(picture, half);
  return pyramidLevel(half, halvings - 1);
}

/** The whole picture with a long side of at most `maxSide`, made from its pyramid. */
export function thumbnail(picture: Raster, maxSide: number): Raster {
  return resize(pyramidLevel(picture, Math.log2(longSide(picture) / maxSide)), shrinkToFit(picture, maxSide));
}
