import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Samples } from '../../../imaging/deblur';
import { runKernel } from '../../../imaging/kernels/call';
import type { Motion } from './register';
import { TRUST_CELL } from './trust';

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
  const rows = Array.from({ length: Math.ceil(frame.height / SPAN) + 1 }, (_, row) =>
    nodesOf(motion, frame.width, row * SPAN),
  );
  const nodes = Float32Array.from(rows.flat(2), (position) => scale * position - 0.5);
  // prettier-ignore
  runKernel('accumulate', [
    frame.data, frame.width, frame.height, nodes, SPAN, levels, trusted.data, trusted.width, Math.log2(scale * TRUST_CELL),
    { inOut: sums.subarray(first) }, { inOut: weights.subarray(first) }, width, height,
  ]);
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
