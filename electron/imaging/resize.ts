import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { makePicture, RESULT } from './kernels/call';
import { remap, sampleMap } from './remap';

/** For enlarging. `cubic` keeps letters crisp. `smooth` never overshoots, which suits a map or a mask. */
type Interpolation = 'cubic' | 'smooth';

/** Shrinks by averaging the area under each pixel, and enlarges by interpolation. Gives the picture itself if it has that size. */
export function resize(picture: Raster, size: Size, interpolation: Interpolation = 'cubic'): Raster {
  const small = shrink(picture, Math.min(picture.width, size.width), Math.min(picture.height, size.height));
  if (small.width === size.width && small.height === size.height) return small;
  const grid = sampleMap(size, ([x, y]) => [x * small.width, y * small.height]);
  return remap(small, grid, interpolation === 'cubic' ? 1 : 2);
}

function shrink(picture: Raster, width: number, height: number): Raster {
  const { channels, data } = picture;
  if (picture.width === width && picture.height === height) return picture;
  const [sums, spans] = [{ workBytes: 2 * picture.width * channels }, { workBytes: 4 * (picture.width + 2 * width) }];
  const args = [data, picture.width, picture.height, channels, sums, spans, RESULT, width, height] as const;
  return makePicture('shrink', { width, height, channels }, args);
}
