import type { Raster } from '#shared/maths/raster';
import { subtract } from './arithmetic';
import { makePicture, RESULT } from './kernels/call';

/** Each channel's brightest value within `radius` pixels across, and `radiusDown` pixels down, of each pixel. */
export function dilate(picture: Raster, radius: number, radiusDown: number = radius): Raster {
  return morph(picture, radius, radiusDown, 0);
}

export function erode(picture: Raster, radius: number, radiusDown: number = radius): Raster {
  return morph(picture, radius, radiusDown, -1);
}

/** Removes dark marks up to `2 × radius` pixels wide, and leaves the edges of all else where they are. */
export function close(picture: Raster, radius: number, radiusDown: number = radius): Raster {
  return erode(dilate(picture, radius, radiusDown), radius, radiusDown);
}

/** Removes bright marks up to `2 × radius` pixels wide. Of a mask, it keeps the parts that the rectangle fits in. */
export function open(picture: Raster, radius: number, radiusDown: number = radius): Raster {
  return dilate(erode(picture, radius, radiusDown), radius, radiusDown);
}

/** The morphological gradient: the range of the levels around each pixel. */
export function localContrast(picture: Raster, radius: number): Raster {
  return subtract(dilate(picture, radius), erode(picture, radius));
}

/** Raises every dark basin, in each channel, to the level at which it would spill out of the picture. */
export function fillBasins(picture: Raster): Raster {
  const { width, height, channels, data } = picture;
  return makePicture('fillBasins', picture, [data, width, height, channels, RESULT]);
}

function morph(picture: Raster, radius: number, radiusDown: number, negate: 0 | -1): Raster {
  const { width, height, channels, data } = picture;
  const line = { workBytes: (width + 2 * radius) * channels };
  return makePicture('morph', picture, [data, width, height, channels, radius, radiusDown, negate, line, RESULT]);
}
