import { clamp, type Point, type Quad, type Size } from '#shared/maths/geometry';
import { project, quadToQuad, type Homography } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { shrinkTo } from '../../kernels/basic';
import { resample, sampleMap } from '../../kernels/resample';
import { BandedLeastSquares, type Term } from '../../least-squares';

/** How many times smaller each level is, and its rounds. The outline is right to a few pixels; the print does the rest. */
const LEVELS = [
  { shrink: 4, rounds: 3 },
  { shrink: 1, rounds: 2 },
];

/** Pixels of a level that give one vote on the motion. */
const BLOCK = 16;

/** The terms of a quadratic, which follows a change of perspective and the flex of a sheet in the hand. */
const TERMS = 6;

/** Holds the motion to the outline's where there is no print. In squared levels a pixel, as the gradients are. */
const STIFFNESS = 200;

/** Where a point of the reference lies in another frame. */
export type Motion = (point: Point) => Point;

/** A picture that is soft enough for gradients to mean something, whatever falls between its pixels. */
export function softView(frame: Raster, motion: Motion = (point) => point, shrink = 1): Raster {
  const small = shrinkTo(frame, levelSize(frame, shrink));
  const [scaleX, scaleY] = [small.width / frame.width, small.height / frame.height];
  const grid = sampleMap(small, ([across, down]) => {
    const [x, y] = motion([across * frame.width, down * frame.height]);
    return [x * scaleX, y * scaleY];
  });
  return resample(small, grid, 1.7);
}

/** Lays other frames on one reference, to a small fraction of a pixel, by Lucas and Kanade's method. */
export class Registration {
  readonly #levels: Raster[];
  /** From pixels to the unit square of the page. */
  readonly #toPage: Homography;

  constructor(
    private readonly reference: Raster,
    private readonly corners: Quad,
  ) {
    this.#levels = LEVELS.map(({ shrink }) => softView(reference, undefined, shrink));
    // prettier-ignore
    this.#toPage = quadToQuad(corners, [[0, 0], [1, 0], [1, 1], [0, 1]]);
  }

  /** `corners` are the page's in that frame. */
  motionTo(frame: Raster, corners: Quad): Motion {
    const outline = quadToQuad(this.corners, corners);
    const bend = new Float64Array(2 * TERMS);
    const motion: Motion = (point) => {
      let [x, y] = project(outline, point);
      this.#termsAt(point).forEach((term, index) => {
        x += bend[index] * term;
        y += bend[TERMS + index] * term;
      });
      return [x, y];
    };
    LEVELS.forEach(({ shrink, rounds }, level) => {
      for (let round = 0; round < rounds; round++) {
        const step = this.#correction(this.#levels[level], softView(frame, motion, shrink));
        step.forEach((change, index) => (bend[index] += change * shrink));
      }
    });
    return motion;
  }

  #termsAt([across, down]: Point): number[] {
    const [x, y] = [across / this.reference.width - 0.5, down / this.reference.height - 0.5];
    return [1, x, y, x * x, x * y, y * y];
  }

  /** Only the page votes, as the desk behind a held page stays where it is. A block that fits badly counts less. */
  #correction(reference: Raster, seen: Raster): Float64Array {
    const scale = this.reference.width / reference.width;
    const blocks: (Block & { terms: number[] })[] = [];
    for (let top = 1; top + BLOCK < reference.height; top += BLOCK) {
      for (let left = 1; left + BLOCK < reference.width; left += BLOCK) {
        const middle: Point = [(left + BLOCK / 2) * scale, (top + BLOCK / 2) * scale];
        if (project(this.#toPage, middle).some((share) => share !== clamp(share, 0, 1))) continue;
        // At full size, half of the blocks are votes enough.
        if (scale === 1 && ((left + top - 2) / BLOCK) % 2 === 1) continue;
        blocks.push({ ...compareBlock(reference, seen, left, top), terms: this.#termsAt(middle) });
      }
    }
    const system = new BandedLeastSquares(2 * TERMS, 2 * TERMS);
    for (let unknown = 0; unknown < 2 * TERMS; unknown++) system.add([[unknown, 1]], 0, STIFFNESS);
    const usual = 1 + 4 * mean(blocks.map(({ misfit }) => misfit));
    for (const { xx, xy, yy, pullX, pullY, misfit, terms } of blocks) {
      // The block's own normal equations, factored into two plain ones.
      const [trust, slant] = [1 / (1 + (misfit / usual) ** 2), xy / (xx + 1)];
      const across = terms.map((term, index): Term => [index, term]);
      const down = (factor: number): Term[] => terms.map((term, index) => [TERMS + index, factor * term]);
      const rest = yy + 1 - slant * xy;
      system.add([...across, ...down(slant)], pullX / (xx + 1), trust * (xx + 1));
      system.add(down(1), (pullY - slant * pullX) / rest, trust * rest);
    }
    return system.solve();
  }
}

/** Sums over a block: of the gradient's products, of its products with the difference, and of that squared. */
type Block = Record<'xx' | 'xy' | 'yy' | 'pullX' | 'pullY' | 'misfit', number>;

function compareBlock({ width, data }: Raster, { data: seen }: Raster, left: number, top: number): Block {
  let [xx, xy, yy, pullX, pullY, misfit] = [0, 0, 0, 0, 0, 0];
  for (let y = top; y < top + BLOCK; y++) {
    for (let at = y * width + left, end = at + BLOCK; at < end; at++) {
      // The mean of both pictures' gradients makes each round count for two.
      const across = (data[at + 1] - data[at - 1] + seen[at + 1] - seen[at - 1]) / 4;
      const down = (data[at + width] - data[at - width] + seen[at + width] - seen[at - width]) / 4;
      const difference = data[at] - seen[at];
      xx += across * across;
      xy += across * down;
      yy += down * down;
      pullX += across * difference;
      pullY += down * difference;
      misfit += difference * difference;
    }
  }
  return { xx, xy, yy, pullX, pullY, misfit };
}

function levelSize({ width, height }: Size, shrink: number): Size {
  return { width: Math.ceil(width / shrink), height: Math.ceil(height / shrink) };
}
