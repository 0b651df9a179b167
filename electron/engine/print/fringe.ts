import type { Point } from '#shared/maths/geometry';
import { atLeast, darker, type Mask } from '../kernels/arithmetic';
import { LIKELY, outlineMask, shareOf, type PrintMap } from './map';

/** The print that lies inside the sheet's outline, in the print map's cells. */
export function heldPrint(map: PrintMap): Mask {
  return darker(atLeast(map.print, LIKELY), outlineMask(map.print, map));
}

/** The outermost print of each row and column, in pixels of the original. A page that holds these holds it all. */
export function fringeOf(map: PrintMap): Point[] {
  const print = heldPrint(map);
  const { width, height, data } = print;
  const ends = (first: number, step: number, count: number): number[] => {
    const cells = Array.from({ length: count }, (_, index) => first + index * step).filter((cell) => data[cell]);
    return cells.length > 2 ? [cells[0], cells[cells.length - 1]] : cells;
  };
  const rows = Array.from({ length: height }, (_, y) => ends(y * width, 1, width));
  const columns = Array.from({ length: width }, (_, x) => ends(x, width, height));
  return [...new Set([...rows, ...columns].flat())].map((cell) => map.place.toOriginal(shareOf(print, cell)));
}
