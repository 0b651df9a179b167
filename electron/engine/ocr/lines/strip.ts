import { bounds, boxCorners, clamp, type Box, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { crop } from '../../kernels/basic';
import { resample, sampleMap, type Grid } from '../../kernels/resample';
import type { Line } from './line';

/** Pixels: the height of a line's body in a strip. */
export const BODY = 24;

/** Bodies that a strip takes in, to each side of the line's middle, and beyond each end. */
export const REACH = 1.5;

/** Pixels around a position that resampling looks at. */
const TAPS = 2;

/** A line, cut from the page with some room around it, straightened and scaled. */
export interface Strip {
  picture: Raster;
  /** From its pixels to the page's. */
  onPage: (box: Box) => Box;
}

export function cutStrip(page: Raster, { runsDown, start, end, height, middleAt }: Line): Strip {
  const [scale, margin] = [height / BODY, REACH * BODY];
  const size = { width: Math.round((end - start) / scale + 2 * margin), height: 2 * margin };
  const toPage = ([x, y]: Point): Point => {
    const along = start + (x - margin) * scale;
    const across = middleAt(along) + (y - margin) * scale;
    return runsDown ? [across, along] : [along, across];
  };
  const grid = sampleMap(size, ([x, y]) => toPage([x * size.width, y * size.height]));
  return { picture: resampleNearby(page, grid, scale), onPage: (box) => bounds(boxCorners(box).map(toPage)) };
}

/** Resampling copies all that it is given, so it is given only what the grid touches. */
function resampleNearby(page: Raster, grid: Grid, reduction: number): Raster {
  const [[left, width], [top, height]] = [page.width, page.height].map((side, axis) => {
    const positions = grid.points.filter((_, at) => at % 2 === axis).sort();
    const first = clamp(Math.floor(positions[0]) - TAPS, 0, side - 1);
    return [first, clamp(Math.ceil(positions[positions.length - 1]) + TAPS, first + 1, side) - first];
  });
  const points = grid.points.map((position, at) => position - (at % 2 ? top : left));
  return resample(crop(page, [left, top, width, height]), { ...grid, points }, reduction);
}
