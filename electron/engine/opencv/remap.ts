import { bounds, clamp, type Box, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { allocate } from '../../imaging/arena';
import { crop } from '../../imaging/crop';
import { GRID_STEP, interpolateGrid, type Grid } from '../../imaging/remap';
import { cv } from '.';
import { Scope } from './scope';

/** Pixels of output, and a multiple of `GRID_STEP`. `cv.remap` takes no side over 32,767, and its maps are large. */
const TILE = 512;

/** Pixels around a tile's positions that the blur and the bicubic filter read. */
const FILTER_REACH = 6;

/** In squared pixels: the variance of the blur that keeps a halving from aliasing. */
const HALVING_VARIANCE = 2 / 3;

/** A `Warp` by `cv.GaussianBlur` and a bicubic `cv.remap`. */
export function remapWithOpenCv(picture: Raster, grid: Grid, reduction: number): Raster {
  const { channels } = picture;
  const page = allocate({ ...grid, channels });
  const sigma = Math.sqrt(HALVING_VARIANCE * clamp(reduction - 1, 0, 1));
  for (let top = 0; top < grid.height; top += TILE) {
    for (let left = 0; left < grid.width; left += TILE) {
      const [width, height] = [Math.min(TILE, grid.width - left), Math.min(TILE, grid.height - top)];
      const tile = remapTile(picture, grid, [left, top, width, height], sigma);
      for (let y = 0, row = width * channels; y < height; y++)
        page.data.set(tile.subarray(y * row, (y + 1) * row), ((top + y) * grid.width + left) * channels);
    }
  }
  return page;
}

function remapTile(picture: Raster, grid: Grid, tile: Box, sigma: number): Uint8Array {
  using scope = new Scope();
  const [left, top, width, height] = tile;
  const region = regionUnder(picture, grid, tile);
  const [source, warped] = [scope.matOf(crop(picture, region)), scope.mat()];
  if (sigma > 0) cv.GaussianBlur(source, source, new cv.Size(5, 5), sigma, sigma, cv.BORDER_REPLICATE);
  const map = scope.own(new cv.Mat(height, width, cv.CV_32FC2));
  const positions = map.data32F;
  for (let y = top, at = 0; y < top + height; y++) {
    for (let x = left; x < left + width; x++) {
      // OpenCV puts whole coordinates at the centres of pixels.
      positions[at++] = interpolateGrid(grid, x, y, 0) - region[0] - 0.5;
      positions[at++] = interpolateGrid(grid, x, y, 1) - region[1] - 0.5;
    }
  }
  cv.remap(source, warped, map, scope.mat(), cv.INTER_CUBIC, cv.BORDER_REPLICATE);
  return warped.data.slice();
}

/** The part of the picture that a tile shows, in whole pixels. */
function regionUnder(picture: Raster, { points, columns }: Grid, [left, top, width, height]: Box): Box {
  const nodes: Point[] = [];
  for (let row = top / GRID_STEP; row <= Math.ceil((top + height) / GRID_STEP); row++) {
    for (let column = left / GRID_STEP; column <= Math.ceil((left + width) / GRID_STEP); column++)
      nodes.push([points[2 * (row * columns + column)], points[2 * (row * columns + column) + 1]]);
  }
  const [x, y, across, down] = bounds(nodes);
  const [first, upper] = [
    clamp(Math.floor(x) - FILTER_REACH, 0, picture.width - 1),
    clamp(Math.floor(y) - FILTER_REACH, 0, picture.height - 1),
  ];
  return [first, upper, Math.ceil(x + across) + FILTER_REACH - first, Math.ceil(y + down) + FILTER_REACH - upper];
}
