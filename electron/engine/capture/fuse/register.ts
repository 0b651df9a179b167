import { clamp, type Point, type Quad, type Size } from '#shared/maths/geometry';
import { invert, project, quadToQuad, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { runKernel } from '../../../imaging/kernels/call';
import { remap, sampleMap } from '../../../imaging/remap';
import { resize } from '../../../imaging/resize';
import { BandedLeastSquares } from '../../least-squares';

/** The pyramid, coarse to fine. Two levels suffice, as the outline already gives the motion to a few pixels. */
const LEVELS = [
  { shrink: 4, iterations: 3 },
  { shrink: 1, iterations: 2 },
];

/** The side of a block, in pixels of its level. Must match the kernel. */
const BLOCK = 16;

/** The residual motion is a quadratic in x and y, which follows a change of perspective and a flexing sheet. */
const TERMS = 6;

/** Damps each update, so that blank areas keep the outline's motion. In the units of a squared gradient. */
const DAMPING = 200;

/** Where a point of the reference lies in another frame. */
export type Motion = (point: Point) => Point;

/** Warps a frame with a smoothing filter, so that its gradients do not depend on the sub-pixel offset. */
export function warpSmoothed(frame: Raster, motion: Motion = (point) => point, size: Size = frame): Raster {
  const small = resize(frame, size);
  const [scaleX, scaleY] = [small.width / frame.width, small.height / frame.height];
  const grid = sampleMap(small, (share) => {
    const place = motion([share[0] * frame.width, share[1] * frame.height]);
    return [place[0] * scaleX, place[1] * scaleY];
  });
  return remap(small, grid, 1.7);
}

/** One pyramid level of the reference, with each block's first pixel and the quadratic's terms at its centre. */
interface Level {
  shrink: number;
  iterations: number;
  picture: Raster;
  offsets: Int32Array;
  terms: number[][];
}

/** Registers frames on one reference to a fraction of a pixel, by coarse-to-fine Lucas-Kanade. */
export class Registration {
  readonly #levels: Level[];

  constructor(
    private readonly reference: Raster,
    private readonly corners: Quad,
  ) {
    this.#levels = LEVELS.map(({ shrink, iterations }) => {
      const picture = warpSmoothed(reference, undefined, levelSize(reference, shrink));
      return { shrink, iterations, picture, ...this.#blocksOf(picture) };
    });
  }

  /** `corners` are the page's in that frame. `view` is the frame warped onto the reference, before the last update. */
  register(frame: Raster, corners: Quad): { motion: Motion; view: Raster } {
    const outline = quadToQuad(this.corners, corners);
    const coefficients = new Float64Array(2 * TERMS);
    const motion: Motion = (point) => {
      const terms = this.#termsAt(point);
      const projected = project(outline, point);
      return [projected[0] + dot(terms, coefficients, 0), projected[1] + dot(terms, coefficients, TERMS)];
    };
    let view = frame;
    for (const level of this.#levels) {
      for (let iteration = 0; iteration < level.iterations; iteration++) {
        view = warpSmoothed(frame, motion, level.picture);
        solveUpdate(level, view).forEach((change, index) => (coefficients[index] += change * level.shrink));
      }
    }
    return { motion, view };
  }

  #termsAt(point: Point): number[] {
    const x = point[0] / this.reference.width - 0.5;
    const y = point[1] / this.reference.height - 0.5;
    return [1, x, y, x * x, x * y, y * y];
  }

  /** Uses only blocks on the page, as the desk behind a held page does not move with it. */
  #blocksOf({ width, height }: Size): Pick<Level, 'offsets' | 'terms'> {
    const [scale, toPage] = [this.reference.width / width, invert(squareToQuad(this.corners))];
    const [offsets, terms]: [number[], number[][]] = [[], []];
    for (let top = 1; top + BLOCK < height; top += BLOCK) {
      for (let left = 1; left + BLOCK < width; left += BLOCK) {
        const middle: Point = [(left + BLOCK / 2) * scale, (top + BLOCK / 2) * scale];
        if (project(toPage, middle).some((share) => share !== clamp(share, 0, 1))) continue;
        // At full size, a checkerboard of half the blocks is enough.
        if (scale === 1 && ((left + top - 2) / BLOCK) % 2 === 1) continue;
        offsets.push(top * width + left);
        terms.push(this.#termsAt(middle));
      }
    }
    return { offsets: Int32Array.from(offsets), terms };
  }
}

function dot(terms: readonly number[], weights: Float64Array, first: number): number {
  let total = 0;
  for (let index = 0; index < TERMS; index++) total += terms[index] * weights[first + index];
  return total;
}

/** One Gauss-Newton update of the coefficients. Cauchy weights discount the blocks that fit badly. */
function solveUpdate(level: Level, warped: Raster): Float64Array {
  const blocks = compareBlocks(level, warped);
  const system = new BandedLeastSquares(2 * TERMS, 2 * TERMS);
  for (let unknown = 0; unknown < 2 * TERMS; unknown++) system.add([[unknown, 1]], 0, DAMPING);
  const residualScale = 1 + 4 * mean(blocks.map(({ residual }) => residual));
  const factors = new Float64Array(2 * TERMS);
  const add = (terms: readonly number[], across: number, down: number, value: number, weight: number): void => {
    for (let index = 0; index < TERMS; index++) {
      factors[index] = across * terms[index];
      factors[TERMS + index] = down * terms[index];
    }
    system.addDense(factors, value, weight);
  };
  blocks.forEach(({ xx, xy, yy, xt, yt, residual }, block) => {
    // Factors the block's 2 × 2 normal equations (LDLᵀ) into two weighted rows.
    const weight = 1 / (1 + (residual / residualScale) ** 2);
    const slant = xy / (xx + 1);
    const rest = yy + 1 - slant * xy;
    add(level.terms[block], 1, slant, xt / (xx + 1), weight * (xx + 1));
    add(level.terms[block], 0, 1, (yt - slant * xt) / rest, weight * rest);
  });
  return system.solve();
}

/** Sums over a block: the structure tensor, the gradient times the difference, and the squared difference. */
type Block = Record<'xx' | 'xy' | 'yy' | 'xt' | 'yt' | 'residual', number>;

function compareBlocks({ picture, offsets }: Level, warped: Raster): Block[] {
  const sums = new Float64Array(6 * offsets.length);
  runKernel('compareBlocks', [picture.data, warped.data, picture.width, offsets, offsets.length, { out: sums }]);
  return Array.from(offsets, (_, block) => {
    const sum = (index: number): number => sums[6 * block + index];
    return { xx: sum(0), xy: sum(1), yy: sum(2), xt: sum(3), yt: sum(4), residual: sum(5) };
  });
}

function levelSize({ width, height }: Size, shrink: number): Size {
  return { width: Math.ceil(width / shrink), height: Math.ceil(height / shrink) };
}
