import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { resizeTo } from './develop';
import { imageOf, pipe } from './vips';

/** Cubic when enlarging and Lanczos when shrinking, which both keep letters crisp. */
export function resize(picture: Raster, { width, height }: Size): Raster {
  if (picture.width === width && picture.height === height) return picture;
  using image = pipe(imageOf(picture), resizeTo({ width, height }));
  return { width, height, channels: picture.channels, data: image.writeToMemory() as Uint8Array };
}
