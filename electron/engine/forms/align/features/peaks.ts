/**
 * Lowe's edge test: a peak whose principal curvatures differ by this ratio lies on an edge, and is poorly localised.
 */
const EDGE_RATIO = 10;

/** Whether the value is an extremum among the 3 × 3 pixels around `at` in every layer. */
export function isExtremum(value: number, layers: readonly Float32Array[], at: number, width: number): boolean {
  const sign = Math.sign(value);
  for (const layer of layers) {
    for (let row = at - width; row <= at + width; row += width) {
      if (sign * layer[row - 1] > sign * value || sign * layer[row] > sign * value) return false;
      if (sign * layer[row + 1] > sign * value) return false;
    }
  }
  return true;
}

/** Takes a Hessian or a structure tensor, and tests the ratio of its eigenvalues. */
export function isOnEdge(xx: number, yy: number, xy: number): boolean {
  return EDGE_RATIO * (xx + yy) ** 2 >= (EDGE_RATIO + 1) ** 2 * (xx * yy - xy ** 2);
}
