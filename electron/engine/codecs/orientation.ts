import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { callKernel, RESULT } from '../kernels/call';

/** EXIF orientations 5 to 8 swap the sides. */
export function turnedSize({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** Applies an EXIF orientation. libvips would need two more copies of the picture, and far longer. */
export function turnUpright(stored: Raster, orientation: number): Raster {
  if (orientation === 1) return stored;
  const { channels, data } = stored;
  const { width, height } = turnedSize(stored, orientation);
  const [pixel, row] = [channels, stored.width * channels];
  const alongRow = [2, 3, 7, 8].includes(orientation) ? -pixel : pixel;
  const alongColumn = [3, 4, 6, 7].includes(orientation) ? -row : row;
  const origin = (alongRow < 0 ? row - pixel : 0) + (alongColumn < 0 ? data.length - row : 0);
  const [stepX, stepY] = orientation >= 5 ? [alongColumn, alongRow] : [alongRow, alongColumn];
  const args = [data, origin, stepX, stepY, channels, RESULT, width, height] as const;
  return callKernel('reorder', { width, height, channels }, args);
}
