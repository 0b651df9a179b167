import { clamp, type Point, type Quad, type Size } from '#shared/maths/geometry';
import { invert, project, quadToQuad, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { runKernel } from '../../../imaging/kernels/call';
import { remap, sampleMap } from '../../../imaging/remap';
import { resize } from '../../../imaging/resize';
import { BandedLeastSquares } from '../../least-squares';

/** How many times smaller each level is, and its rounds. The outline is right to a few pixels; the print does the rest. */
const LEVELS = [
  { shrink: 4, rounds: 3 },
  { shrink: 1, rounds: 2 },
];

/** Pixels of a level that give one vote on the motion. Must match the kernel. */
const BLOCK = 16;

/** The terms of a quadratic, which follows a change of perspective and the flex of a sheet in the hand. */
const TERMS = 6;

/** Holds the motion to the outline's where there is no print. In squared levels a pixel, as the gradients are. */
const STIFFNESS = 200;

/** Where a point of the reference lies in another frame. */
export type Motion = (point: Point) => Point;

/** A picture that is soft enough for gradients to mean something, whatever falls between its pixels. */
export function softView(frame: Raster, motion: Motion = (point) => point, size: Size = frame): Raster {
  const small = resize(frame, size);
  const [scaleX, scaleY] = [small.width / frame.width, small.height / frame.height];
  const grid = sampleMap(small, (share) => {
    const place = motion([share[0] * frame.width, share[1] * frame.height]);
    return [place[0] * scaleX, place[1] * scaleY];
  });
  return remap(small, grid, 1.7);
}

/** The reference at one size, and the blocks of it that vote: their first pixels, and the terms at their middles. */
interface Level {
  shrink: number;
  rounds: number;
  picture: Raster;
  firsts: Int32Array;
  terms: number[][];
}

/** Lays other frames on one reference, to a small fraction of a pixel, by Lucas and Kanade's method. */
export class Registration {
  readonly #levels: Level[];

  constructor(
    private readonly reference: Raster,
    private readonly corners: Quad,
  ) {
    this.#levels = LEVELS.map(({ shrink, rounds }) => {
      const picture = softView(reference, undefined, levelSize(reference, shrink));
      return { shrink, rounds, picture, ...this.#blocksOf(picture) };
    });
  }

  /** `corners` are the page's in that frame. The view is the frame's on the reference, before the last, tiny correction. */
  lay(frame: Raster, corners: Quad): { motion: Motion; view: Raster } {
    const outline = quadToQuad(this.corners, corners);
    const bend = new Float64Array(2 * TERMS);
    const motion: Motion = (point) => {
      const terms = this.#termsAt(point);
      const straight = project(outline, point);
      return [straight[0] + weighted(terms, bend, 0), straight[1] + weighted(terms, bend, TERMS)];
    };
    let view = frame;
    for (const level of this.#levels) {
      for (let round = 0; round < level.rounds; round++) {
        view = softView(frame, motion, level.picture);
        correction(level, view).forEach((change, index) => (bend[index] += change * level.shrink));
      }
    }
    return { motion, view };
  }

  #termsAt(point: Point): number[] {
    const x = point[0] / this.reference.width - 0.5;
    const y = point[1] / this.reference.height - 0.5;
    return [1, x, y, x * x, x * y, y * y];
  }

  /** Only the page votes, as the desk behind a held page stays where it is. */
  #blocksOf({ width, height }: Size): Pick<Level, 'firsts' | 'terms'> {
    const [scale, toPage] = [this.reference.width / width, invert(squareToQuad(this.corners))];
    const [firsts, terms]: [number[], number[][]] = [[], []];
    for (let top = 1; top + BLOCK < height; top += BLOCK) {
      for (let left = 1; left + BLOCK < width; left += BLOCK) {
        const middle: Point = [(left + BLOCK / 2) * scale, (top + BLOCK / 2) * scale];
        if (project(toPage, middle).some((share) => share !== clamp(share, 0, 1))) continue;
        // At full size, half of the blocks are votes enough.
        if (scale === 1 && ((left + top - 2) / BLOCK) % 2 === 1) continue;
        firsts.push(top * width + left);
        terms.push(this.#termsAt(middle));
      }
    }
    return { firsts: Int32Array.from(firsts), terms };
  }
}

function weighted(terms: readonly number[], weights: Float64Array, first: number): number {
  let total = 0;
  for (let index = 0; index < TERMS; index++) total += terms[index] * weights[first + index];
  return total;
}

/** The change to the bend that best explains how the view differs from the reference. A block that fits badly counts less. */
function correction(level: Level, seen: Raster): Float64Array {
  const blocks = compareBlocks(level, seen);
  const system = new BandedLeastSquares(2 * TERMS, 2 * TERMS);
  for (let unknown = 0; unknown < 2 * TERMS; unknown++) system.add([[unknown, 1]], 0, STIFFNESS);
  const usual = 1 + 4 * mean(blocks.map(({ misfit }) => misfit));
  const factors = new Float64Array(2 * TERMS);
  const add = (terms: readonly number[], across: number, down: number, value: number, weight: number): void => {
    for (let index = 0; index < TERMS; index++) {
      factors[index] = across * terms[index];
      factors[TERMS + index] = down * terms[index];
    }
    system.addDense(factors, value, weight);
  };
  blocks.forEach(({ xx, xy, yy, pullX, pullY, misfit }, block) => {
    // The block's own normal equations, factored into two plain ones.
    const trust = 1 / (1 + (misfit / usual) ** 2);
    const slant = xy / (xx + 1);
    const rest = yy + 1 - slant * xy;
    add(level.terms[block], 1, slant, pullX / (xx + 1), trust * (xx + 1));
    add(level.terms[block], 0, 1, (pullY - slant * pullX) / rest, trust * rest);
  });
  return system.solve();
}

/** Sums over a block: of the gradient's products, of its products with the difference, and of that squared. */
type Block = Record<'xx' | 'xy' | 'yy' | 'pullX' | 'pullY' | 'misfit', number>;

function compareBlocks({ picture, firsts }: Level, seen: Raster): Block[] {
  const sums = new Float64Array(6 * firsts.length);
  runKernel('compareBlocks', [picture.data, seen.data, picture.width, firsts, firsts.length, { out: sums }]);
  return Array.from(firsts, (_, block) => {
    const at = 6 * block;
    return {
      xx: sums[at],
      xy: sums[at + 1],
      yy: sums[at + 2],
      pullX: sums[at + 3],
      pullY: sums[at + 4],
      misfit: sums[at + 5],
    };
  });
}

function levelSize({ width, height }: Size, shrink: number): Size {
  return { width: Math.ceil(width / shrink), height: Math.ceil(height / shrink) };
}
