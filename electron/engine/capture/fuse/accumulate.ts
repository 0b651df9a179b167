import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Samples } from '../../../imaging/deblur';
import { runKernel } from '../../../imaging/kernels/call';
import type { Motion } from './register';
import { INLIER_CELL } from './robustness';

/** The motion is sampled every so many pixels, and interpolated linearly in between. */
const SPAN = 32;

export interface Contribution {
  frame: Raster;
  /** From the reference to the frame. */
  motion: Motion;
  /** The mask of the reference's cells to which this frame may contribute. */
  inliers: Raster;
  /** A lookup table from the frame's levels to the reference's. */
  levels: Float32Array;
}

/** Splats each accepted pixel of a frame bilinearly onto the fine grid, at its registered position. */
export function accumulate(samples: Samples, { frame, motion, inliers, levels }: Contribution): void {
  const { width, height, first, sums, weights } = samples;
  const scale = width / frame.width;
  const rows = Array.from({ length: Math.ceil(frame.height / SPAN) + 1 }, (_, row) =>
    nodesOf(motion, frame.width, row * SPAN),
  );
  const nodes = Float32Array.from(rows.flat(2), (position) => scale * position - 0.5);
  // prettier-ignore
  runKernel('accumulate', [
    frame.data, frame.width, frame.height, nodes, SPAN, levels, inliers.data, inliers.width, Math.log2(scale * INLIER_CELL),
    { inOut: sums.subarray(first) }, { inOut: weights.subarray(first) }, width, height,
  ]);
}

/** Where every `SPAN`th pixel of a frame's row lies in the reference. Inverts the motion by fixed-point iteration. */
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
