import { clamp, type Point } from '#shared/maths/geometry';

/** Offsets at nodes spread evenly over the unit square, from edge to edge. */
interface Mesh {
  columns: number;
  rows: number;
  offsets: readonly number[];
}

/** The weights of the four nodes around a place that lies a share `t` of the way between the middle two. */
type Interpolation = (t: number) => readonly [number, number, number, number];

export const LINEAR: Interpolation = (t) => [0, 1 - t, t, 0];

/** Catmull-Rom. */
export const CUBIC: Interpolation = (t) => [
  -0.5 * t * (1 - t) ** 2,
  1 + t * t * (1.5 * t - 2.5),
  t * (0.5 + t * (2 - 1.5 * t)),
  -0.5 * t * t * (1 - t),
];

/** The offset at a point of the unit square. Beyond its edge, the offset at the edge. */
export function offsetAt({ columns, rows, offsets }: Mesh, [x, y]: Point, interpolation: Interpolation): Point {
  const across = nodesAround(x, columns, interpolation);
  const down = nodesAround(y, rows, interpolation);
  let [sumX, sumY] = [0, 0];
  for (let row = 0; row < 4; row++) {
    for (let column = 0; column < 4; column++) {
      const weight = down.weights[row] * across.weights[column];
      if (weight === 0) continue;
      const at = 2 * ((down.first + row) * columns + across.first + column);
      sumX += weight * offsets[at];
      sumY += weight * offsets[at + 1];
    }
  }
  return [sumX, sumY];
}

function nodesAround(share: number, count: number, interpolation: Interpolation): { first: number; weights: number[] } {
  const place = clamp(share, 0, 1) * (count - 1);
  const cell = Math.min(Math.floor(place), count - 2);
  let [a, b, c, d] = interpolation(place - cell);
  // A node that is missing at either end continues the line of the last two.
  if (cell === 0) [a, b, c] = [0, b + 2 * a, c - a];
  if (cell === count - 2) [b, c, d] = [b - d, c + 2 * d, 0];
  return { first: cell - 1, weights: [a, b, c, d] };
}

/** Enough for a bend that doubles distances to settle within a millionth of the page. */
const INVERSION_STEPS = 40;

/** Inverts a mapping at one point, by damped fixed-point iteration. It may stretch and shear, but not fold. */
export function invertAt(move: (point: Point) => Point, target: Point): Point {
  let point = target;
  for (let step = 0; step < INVERSION_STEPS; step++) {
    const [x, y] = move(point);
    const [missX, missY] = [x - target[0], y - target[1]];
    if (Math.abs(missX) + Math.abs(missY) < 1e-8) break;
    point = [point[0] - 0.7 * missX, point[1] - 0.7 * missY];
  }
  return point;
}
