/** A peak that is this many times as long as it is wide lies on a line, along which it could be anywhere. */
const MOST_ELONGATION = 10;

/** Whether no value around a pixel, in any of the layers, lies farther out than this one. */
export function isExtreme(value: number, layers: readonly Float32Array[], at: number, width: number): boolean {
  const sign = Math.sign(value);
  for (const layer of layers) {
    for (let row = at - width; row <= at + width; row += width) {
      if (sign * layer[row - 1] > sign * value || sign * layer[row] > sign * value) return false;
      if (sign * layer[row + 1] > sign * value) return false;
    }
  }
  return true;
}

/** From a symmetric matrix of curvatures or of slopes, by the ratio of its eigenvalues. */
export function isOnLine(xx: number, yy: number, xy: number): boolean {
  return MOST_ELONGATION * (xx + yy) ** 2 >= (MOST_ELONGATION + 1) ** 2 * (xx * yy - xy ** 2);
}
