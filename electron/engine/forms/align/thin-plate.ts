import { clamp, type Point, type Size } from '#shared/maths/geometry';
import { BandedLeastSquares, type Term } from '../../least-squares';
import type { Axes } from './anchors';

/** The mesh has enough cells to follow a fold. Each still spans several letters, so handwriting keeps its shape. */
const CELLS = 600;

/** The weight of the bending energy (second differences), where a measurement has a weight of one. */
const STIFFNESS = 0.12;

/** The weight of the first differences. It flattens the spline across blank paper, where a slope would run on. */
const TENSION = 0.0002;

/** A ridge term, which keeps the equations solvable along an axis that no measurement constrains. */
const RIDGE = 1e-7;

/** Rounds of iteratively reweighted least squares, with Geman-McClure weights, after the first fit. */
const REWEIGHTINGS = 2;

export interface Displacement {
  at: Point;
  by: Point;
  holds: Axes;
}

/** The displacement of every point of a sheet. */
export type Surface = (point: Point) => Point;

/** Fits a thin-plate spline, discretised on a mesh, to displacements measured on a sheet of one size. */
export class ThinPlateFitter {
  readonly #columns: number;
  readonly #rows: number;
  readonly #plate: BandedLeastSquares;

  constructor(readonly size: Size) {
    const cell = Math.sqrt((size.width * size.height) / CELLS);
    this.#columns = Math.max(3, Math.round(size.width / cell) + 1);
    this.#rows = Math.max(3, Math.round(size.height / cell) + 1);
    this.#plate = thinPlate(this.#columns, this.#rows);
  }

  /** A robust fit: a displacement that is well over `tolerance` pixels from the surface is ignored. */
  fit(displacements: readonly Displacement[], tolerance: number): Surface {
    const [x, y] = [0, 1].map((axis) => this.#fitAxis(displacements, axis, tolerance));
    return (point) => {
      const terms = this.#termsAt(point);
      return [evaluate(terms, x), evaluate(terms, y)];
    };
  }

  #fitAxis(displacements: readonly Displacement[], axis: number, tolerance: number): Float64Array {
    const equations = displacements
      .filter(({ holds }) => holds[axis])
      .map(({ at, by }) => ({ terms: this.#termsAt(at), value: by[axis] }));
    let nodes: Float64Array | undefined;
    for (let round = 0; ; round++) {
      const system = this.#plate.copy();
      for (const { terms, value } of equations) {
        // Low weights make the first fit stiff, so that an outlier cannot pull it.
        const weight = nodes ? 1 / (1 + ((evaluate(terms, nodes) - value) / tolerance) ** 2) ** 2 : 0.2;
        system.add(terms, value, weight);
      }
      nodes = system.solve();
      if (round === REWEIGHTINGS) return nodes;
    }
  }

  #termsAt([x, y]: Point): Term[] {
    const u = clamp(x / this.size.width, 0, 1 - 1e-9) * (this.#columns - 1);
    const v = clamp(y / this.size.height, 0, 1 - 1e-9) * (this.#rows - 1);
    const [node, across, down] = [Math.floor(v) * this.#columns + Math.floor(u), u % 1, v % 1];
    return [
      [node, (1 - across) * (1 - down)],
      [node + 1, across * (1 - down)],
      [node + this.#columns, (1 - across) * down],
      [node + this.#columns + 1, across * down],
    ];
  }
}

function evaluate(terms: readonly Term[], nodes: Float64Array): number {
  return terms.reduce((sum, term) => sum + term[1] * nodes[term[0]], 0);
}

function thinPlate(columns: number, rows: number): BandedLeastSquares {
  const plate = new BandedLeastSquares(columns * rows, 2 * columns);
  for (let node = 0; node < plate.size; node++) {
    const [toRight, toBottom] = [columns - 1 - (node % columns), rows - 1 - Math.floor(node / columns)];
    const penalise = (steps: number[], factors: number[], weight: number): void =>
      plate.add(
        steps.map((step, index) => [node + step, factors[index]]),
        0,
        weight,
      );
    penalise([0], [1], RIDGE);
    if (toRight > 0) penalise([0, 1], [1, -1], TENSION);
    if (toBottom > 0) penalise([0, columns], [1, -1], TENSION);
    if (toRight > 1) penalise([0, 1, 2], [1, -2, 1], STIFFNESS);
    if (toBottom > 1) penalise([0, columns, 2 * columns], [1, -2, 1], STIFFNESS);
    if (toRight > 0 && toBottom > 0) penalise([0, 1, columns, columns + 1], [1, -1, -1, 1], 2 * STIFFNESS);
  }
  return plate;
}
