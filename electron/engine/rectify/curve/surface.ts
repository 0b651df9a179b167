import { clamp, type Point, type Size } from '#shared/maths/geometry';
import { BandedLeastSquares, type Term } from '../../least-squares';

/** Control points of the cubic B-spline. A book bends across its lines, and changes only slowly down the page. */
const COLUMNS = 17;
const ROWS = 7;
const UNKNOWNS = COLUMNS * ROWS;

/** A weighted sum of control points. */
type Terms = readonly Term[];

/** One row of the least-squares system: the terms should add up to `value`. */
export interface Equation {
  terms: Terms;
  value: number;
  weight: number;
}

/** The control points of a smooth function over a picture. */
export type Surface = Float64Array;

/** The terms for the surface's value at a point, times `factor`. Points beyond the picture are clamped to its edge. */
export function termsAt({ width, height }: Size, [x, y]: Point, factor = 1): Terms {
  const [across, down] = [basis(x / width, COLUMNS), basis(y / height, ROWS)];
  return down.flatMap(([row, a]) => across.map(([column, b]) => [row * COLUMNS + column, factor * a * b] as const));
}

function basis(share: number, count: number): Terms {
  const place = clamp(share, 0, 1) * (count - 3);
  const first = Math.min(Math.floor(place), count - 4);
  const t = place - first;
  const inner = (d: number): number => 2 / 3 - d * d * (1 - d / 2);
  return [(1 - t) ** 3 / 6, inner(t), inner(1 - t), t ** 3 / 6].map((weight, tap) => [first + tap, weight]);
}

export function evaluate(surface: Surface, terms: Terms): number {
  return terms.reduce((total, [index, weight]) => total + weight * surface[index], 0);
}

/** Second-difference penalties across and down, which extrapolate the surface linearly where there is no data. */
export function stiffness(across: number, down: number): Equation[] {
  const bend = (index: number, step: number, weight: number): Equation => {
    const terms: Terms = [
      [index - step, 1],
      [index, -2],
      [index + step, 1],
    ];
    return { terms, value: 0, weight };
  };
  return Array.from({ length: UNKNOWNS }, (_, index) => [
    ...(index % COLUMNS > 0 && index % COLUMNS < COLUMNS - 1 ? [bend(index, 1, across)] : []),
    ...(index >= COLUMNS && index < UNKNOWNS - COLUMNS ? [bend(index, COLUMNS, down)] : []),
  ]).flat();
}

/** Weighted least squares. */
export function solve(equations: readonly Equation[]): Surface {
  const system = new BandedLeastSquares(UNKNOWNS, UNKNOWNS - 1);
  for (const { terms, value, weight } of equations) system.add(terms, value, weight);
  // Tikhonov regularisation, for unknowns that no equation constrains.
  for (let index = 0; index < UNKNOWNS; index++) system.add([[index, 1]], 0, 1e-5);
  return system.solve();
}
