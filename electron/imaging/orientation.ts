import type { Box, Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Arena } from './arena';
import { makePicture, RESULT } from './kernels/call';

/** The EXIF orientations that reverse the stored rows, and the stored columns. */
const MIRRORED_ACROSS = [2, 3, 7, 8];
const MIRRORED_DOWN = [3, 4, 6, 7];

/** EXIF orientations 5 to 8 swap the sides. */
export function turnedSize({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** From shares of the stored picture to shares of the upright one. */
export function uprightBox([x, y, width, height]: Box, orientation: number): Box {
  const left = MIRRORED_ACROSS.includes(orientation) ? 1 - x - width : x;
  const top = MIRRORED_DOWN.includes(orientation) ? 1 - y - height : y;
  return orientation >= 5 ? [top, left, height, width] : [left, top, width, height];
}

/** Applies an EXIF orientation. libvips would need two more copies of the picture, and far longer. */
export function turnUpright(stored: Raster, orientation: number, arena?: Arena): Raster {
  if (orientation === 1) return stored;
  const { channels, data } = stored;
  const { width, height } = turnedSize(stored, orientation);
  const [pixel, row] = [channels, stored.width * channels];
  const alongRow = MIRRORED_ACROSS.includes(orientation) ? -pixel : pixel;
  const alongColumn = MIRRORED_DOWN.includes(orientation) ? -row : row;
  const origin = (alongRow < 0 ? row - pixel : 0) + (alongColumn < 0 ? data.length - row : 0);
  const [stepX, stepY] = orientation >= 5 ? [alongColumn, alongRow] : [alongRow, alongColumn];
  const args = [data, origin, stepX, stepY, channels, RESULT, width, height] as const;
  return makePicture('reorder', { width, height, channels }, args, arena);
}
