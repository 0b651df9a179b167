import type { Point, Quad } from './geometry';

/** A 3×3 projective map, row by row. */
export type Homography = readonly [number, number, number, number, number, number, number, number, number];

export function project(h: Homography, point: Point): Point {
  // Destructuring goes through an iterator, which costs more than all the rest until V8 has optimised the caller.
  const x = point[0];
  const y = point[1];
  const w = h[6] * x + h[7] * y + h[8];
  return [(h[0] * x + h[1] * y + h[2]) / w, (h[3] * x + h[4] * y + h[5]) / w];
}

export function scaling(x: number, y = x): Homography {
  return [x, 0, 0, 0, y, 0, 0, 0, 1];
}

export function translation(x: number, y: number): Homography {
  return [1, 0, x, 0, 1, y, 0, 0, 1];
}

/** One map that applies the given ones from first to last. */
export function chain(...maps: readonly Homography[]): Homography {
  return maps.reduce((b, a) => {
    const at = (row: number, column: number): number =>
      a[row * 3] * b[column] + a[row * 3 + 1] * b[3 + column] + a[row * 3 + 2] * b[6 + column];
    return [at(0, 0), at(0, 1), at(0, 2), at(1, 0), at(1, 1), at(1, 2), at(2, 0), at(2, 1), at(2, 2)];
  }, scaling(1));
}

export function invert([a, b, c, d, e, f, g, h, i]: Homography): Homography {
  const determinant = a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
  const minor = (p: number, q: number, r: number, s: number): number => (p * s - q * r) / determinant;
  // prettier-ignore
  return [
    minor(e, f, h, i), minor(c, b, i, h), minor(b, c, e, f),
    minor(f, d, i, g), minor(a, c, g, i), minor(c, a, f, d),
    minor(d, e, g, h), minor(b, a, h, g), minor(a, b, d, e),
  ];
}

/** The map that takes the unit square's corners to the quad's. */
export function squareToQuad([[x0, y0], [x1, y1], [x2, y2], [x3, y3]]: Quad): Homography {
  const [skewX, skewY] = [x0 - x1 + x2 - x3, y0 - y1 + y2 - y3];
  const area = (x1 - x2) * (y3 - y2) - (x3 - x2) * (y1 - y2);
  const g = (skewX * (y3 - y2) - (x3 - x2) * skewY) / area;
  const h = ((x1 - x2) * skewY - skewX * (y1 - y2)) / area;
  return [x1 - x0 + g * x1, x3 - x0 + h * x3, x0, y1 - y0 + g * y1, y3 - y0 + h * y3, y0, g, h, 1];
}

export function quadToQuad(from: Quad, to: Quad): Homography {
  return chain(invert(squareToQuad(from)), squareToQuad(to));
}
