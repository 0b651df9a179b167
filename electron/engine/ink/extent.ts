import type { Point } from '#shared/maths/geometry';
import { shareOf } from '../../imaging/cells';
import { and, threshold, type Mask } from '../../imaging/masks';
import { LIKELY, outlineMask, type InkMap } from './map';

/** The ink inside the sheet's outline, at the ink map's resolution. */
export function inkOnSheet(map: InkMap): Mask {
  return and(threshold(map.ink, LIKELY), outlineMask(map.ink, map));
}

/** The first and last ink of each row and column, in pixels of the original. A page that holds these holds all ink. */
export function outermostInk(map: InkMap): Point[] {
  const ink = inkOnSheet(map);
  const { width, height, data } = ink;
  const ends = (first: number, step: number, count: number): number[] => {
    const cells = Array.from({ length: count }, (_, index) => first + index * step).filter((cell) => data[cell]);
    return cells.length > 2 ? [cells[0], cells[cells.length - 1]] : cells;
  };
  const rows = Array.from({ length: height }, (_, y) => ends(y * width, 1, width));
  const columns = Array.from({ length: width }, (_, x) => ends(x, width, height));
  return [...new Set([...rows, ...columns].flat())].map((cell) => map.place.toOriginal(shareOf(ink, cell)));
}
