import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Samples } from '../../kernels/deblur';
import type { Motion } from './register';
import { CELL } from './trust';

/** Pixels of a row over which a motion is straight. */
const SPAN = 32;

export interface Contribution {
  frame: Raster;
  /** From the reference to the frame. */
  motion: Motion;
  /** Over the reference. */
  trusted: Raster;
  /** The reference's level for each of the frame's. */
  levels: Float32Array;
}

/** Shares each trusted pixel of a frame among the four nearest of the finer grid, where it truly lay. */
export function accumulate(samples: Samples, { frame, motion, trusted, levels }: Contribution): void {
  const { width, height, first, sums, weights } = samples;
  const scale = width / frame.width;
  const toCell = 1 / (scale * CELL);
  const rows = [0, 1].map(() => [] as Point[]);
  for (let row = 0; row < frame.height; row++) {
    if (row % SPAN === 0) rows.forEach((_, below) => (rows[below] = nodesOf(motion, frame.width, row + below * SPAN)));
    const down = (row % SPAN) / SPAN;
    const nodeAt = (node: number, axis: number): number =>
      scale * (rows[0][node][axis] + down * (rows[1][node][axis] - rows[0][node][axis])) - 0.5;
    for (let node = 0; node * SPAN < frame.width; node++) {
      let [x, y] = [nodeAt(node, 0), nodeAt(node, 1)];
      const [stepX, stepY] = [(nodeAt(node + 1, 0) - x) / SPAN, (nodeAt(node + 1, 1) - y) / SPAN];
      const end = row * frame.width + Math.min(frame.width, (node + 1) * SPAN);
      for (let from = row * frame.width + node * SPAN; from < end; from++, x += stepX, y += stepY) {
        if (x < 0 || y < 0 || x >= width - 1 || y >= height - 1) continue;
        if (trusted.data[((y * toCell) | 0) * trusted.width + ((x * toCell) | 0)] === 0) continue;
        const level = levels[frame.data[from]];
        const right = x - (x | 0);
        const lower = y - (y | 0);
        const at = first + (y | 0) * width + (x | 0);
        const lowerRight = right * lower;
        const upperRight = right - lowerRight;
        const lowerLeft = lower - lowerRight;
        const upperLeft = 1 - right - lowerLeft;
        sums[at] += upperLeft * level;
        sums[at + 1] += upperRight * level;
        sums[at + width] += lowerLeft * level;
        sums[at + width + 1] += lowerRight * level;
        weights[at] += upperLeft;
        weights[at + 1] += upperRight;
        weights[at + width] += lowerLeft;
        weights[at + width + 1] += lowerRight;
      }
    }
  }
}

/** Where every `SPAN`th pixel of a row of the frame lies in the reference. */
function nodesOf(motion: Motion, width: number, row: number): Point[] {
  return Array.from({ length: Math.ceil(width / SPAN) + 1 }, (_, node) => {
    const seen: Point = [node * SPAN + 0.5, row + 0.5];
    let place = seen;
    for (let round = 0; round < 3; round++) {
      const [x, y] = motion(place);
      place = [place[0] + seen[0] - x, place[1] + seen[1] - y];
    }
    return place;
  });
}
