/** One term of a linear combination of the unknowns. */
export type Term = readonly [unknown: number, factor: number];

/** Least squares in which each equation joins only unknowns that are at most `band` apart. */
export class BandedLeastSquares {
  /** The lower triangle of the normal equations: entry (row, column) is at `row * band + band + column`. */
  readonly #matrix: Float64Array;
  readonly #right: Float64Array;

  constructor(
    readonly size: number,
    readonly band: number,
  ) {
    this.#matrix = new Float64Array(size * (band + 1));
    this.#right = new Float64Array(size);
  }

  copy(): BandedLeastSquares {
    const copy = new BandedLeastSquares(this.size, this.band);
    copy.#matrix.set(this.#matrix);
    copy.#right.set(this.#right);
    return copy;
  }

  /** Asks that the terms add up to `value`. */
  add(terms: readonly Term[], value: number, weight: number): void {
    for (const [row, a] of terms) {
      this.#right[row] += weight * a * value;
      for (const [column, b] of terms)
        if (column <= row) this.#matrix[(row + 1) * this.band + column] += weight * a * b;
    }
  }

  /** The same, with a factor for every unknown. The band must span them all. */
  addDense(factors: Float64Array, value: number, weight: number): void {
    for (let row = 0; row < factors.length; row++) {
      const weighted = weight * factors[row];
      this.#right[row] += weighted * value;
      for (let column = 0; column <= row; column++)
        this.#matrix[(row + 1) * this.band + column] += weighted * factors[column];
    }
  }

  /** By Cholesky's method, in place: a system is solved once. */
  solve(): Float64Array {
    const { size, band } = this;
    const [factor, x] = [this.#matrix, this.#right];
    for (let row = 0; row < size; row++) {
      const first = Math.max(0, row - band);
      const here = (row + 1) * band;
      for (let column = first; column <= row; column++) {
        const there = (column + 1) * band;
        let rest = factor[here + column];
        for (let k = first; k < column; k++) rest -= factor[here + k] * factor[there + k];
        factor[here + column] = column < row ? rest / factor[there + column] : Math.sqrt(rest);
      }
      for (let k = first; k < row; k++) x[row] -= factor[here + k] * x[k];
      x[row] /= factor[here + row];
    }
    for (let row = size - 1; row >= 0; row--) {
      const here = (row + 1) * band;
      x[row] /= factor[here + row];
      for (let k = Math.max(0, row - band); k < row; k++) x[k] -= factor[here + k] * x[row];
    }
    return x;
  }
}
