import { bounds, boxCorners, type Box, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { remap, sampleMap } from '../../../imaging/remap';
import type { Line } from './line';

/** A strip is scaled so that its line's body height is this many pixels. */
export const BODY = 24;

/** A strip extends this many body heights to each side of the line's middle, and beyond each end. */
export const REACH = 1.5;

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
  return { picture: remap(page, grid, scale), onPage: (box) => bounds(boxCorners(box).map(toPage)) };
}
