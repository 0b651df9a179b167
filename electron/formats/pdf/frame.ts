import type { Point, Size } from '#shared/maths/geometry';

/** An affine map, as PDF writes it. */
export type Matrix = readonly [number, number, number, number, number, number];

/** Where a page's picture lies on its PDF page: its size in points, and the map from its lower left corner. */
export interface Frame {
  size: Size;
  matrix: Matrix;
  /** The page is a copy of an imported one, and no rendering. */
  isCopy: boolean;
}

/** From shares of the picture to the PDF page's own coordinates. */
export function inUserSpace({ size, matrix: [a, b, c, d, e, f] }: Frame, [across, down]: Point): Point {
  const [x, y] = [across * size.width, (1 - down) * size.height];
  return [a * x + c * y + e, b * x + d * y + f];
}
