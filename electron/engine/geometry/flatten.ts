import { longSide, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { PageInfo } from '#shared/page/original';
import type { Arena } from '../../imaging/arena';
import { pyramidLevel } from '../../imaging/pyramid';
import { remap, sampleMap } from '../../imaging/remap';
import { resize } from '../../imaging/resize';
import { movesNothing, pageMap, type Geometry, type PageMap } from './page-map';
import type { Warp } from './warp';

/** How many pixels of the original one pixel of the page spans, measured across the page's middle. */
function reduction({ toOriginal }: PageMap, { width, height }: Size): number {
  const [[x, y], right, below] = [toOriginal([0.25, 0.25]), toOriginal([0.75, 0.25]), toOriginal([0.25, 0.75])];
  const area = Math.abs((right[0] - x) * (below[1] - y) - (right[1] - y) * (below[0] - x));
  return Math.sqrt((4 * area) / (width * height));
}

/**
 * The long side of the smallest copy of the original that has all the detail for a page of this size. It halves, because
 * a decoder shrinks by halves almost for free and pages of several sizes can then share one copy.
 */
export function neededSide(geometry: Geometry, info: PageInfo, size: Size): number {
  const halvings = Math.max(0, Math.floor(Math.log2(reduction(pageMap(geometry, info), size))));
  return Math.ceil(longSide(info) / 2 ** halvings);
}

/** Resamples a copy of the original, of any size, through all of the geometry at once. */
export function flatten(
  copy: Raster,
  geometry: Geometry,
  info: PageInfo,
  size: Size,
  warp: Warp = remap,
  arena?: Arena,
): Raster {
  if (movesNothing(geometry) && copy.width >= size.width && copy.height >= size.height) return resize(copy, size);
  const map = pageMap(geometry, info);
  const picture = pyramidLevel(copy, Math.round(Math.log2(longSide(copy) / neededSide(geometry, info, size))));
  const [scaleX, scaleY] = [picture.width / info.width, picture.height / info.height];
  const grid = sampleMap(size, (share) => {
    const point = map.toOriginal(share);
    return [point[0] * scaleX, point[1] * scaleY];
  });
  return warp(picture, grid, reduction(map, size) * scaleX, arena);
}
