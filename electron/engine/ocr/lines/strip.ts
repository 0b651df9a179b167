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

/** How a strip is laid out: the pixels of a body height, and the body heights beside its middle and beyond its ends. */
export interface Framing {
  body: number;
  reach: number;
  overhang: number;
  /** Widens the letters. */
  stretch: number;
}

const USUAL: Framing = { body: BODY, reach: REACH, overhang: REACH, stretch: 1 };

/** A line that runs down is turned so that its letters stand upright. */
export function cutStrip(page: Raster, line: Line, { body, reach, overhang, stretch } = USUAL): Strip {
  const { runsDown, readsUp, start, end, height, middleAt } = line;
  const [scale, margin] = [height / body, overhang * height];
  const size = {
    width: Math.round((stretch * (end - start + 2 * margin)) / scale),
    height: Math.round(2 * reach * body),
  };
  const toPage = ([x, y]: Point): Point => {
    const [forward, under] = [(x * scale) / stretch - margin, (y - size.height / 2) * scale];
    const along = readsUp ? end - forward : start + forward;
    return runsDown ? [middleAt(along) + (readsUp ? under : -under), along] : [along, middleAt(along) + under];
  };
  const grid = sampleMap(size, ([x, y]) => toPage([x * size.width, y * size.height]));
  return { picture: remap(page, grid, scale), onPage: (box) => bounds(boxCorners(box).map(toPage)) };
}
