import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import type { Arena } from './arena';
import { makePicture, RESULT } from './kernels/call';

/** In pixels. The widest blur reaches this far. */
const MOST_RADIUS = 8;

/** Samples of a picture that fall between its pixels: each pixel's weighted sum of them, and its weight. */
export class Samples implements Size {
  /** The index of the first pixel. Zeros lie before and after, for the blur to run into. */
  readonly first: number;
  readonly sums: Float32Array;
  readonly weights: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
    arena: Arena,
  ) {
    this.first = (MOST_RADIUS + 1) * width;
    this.sums = zeros(arena, width * height + 2 * this.first);
    this.weights = zeros(arena, this.sums.length);
  }
}

function zeros(arena: Arena, length: number): Float32Array {
  const { buffer, byteOffset } = arena.bytes(4 * length);
  return new Float32Array(buffer, byteOffset, length).fill(0);
}

/** The samples' mean under a Gaussian of `sigma` pixels. */
export function weightedMean({ width, height, first, sums, weights }: Samples, sigma: number): Raster {
  const [taps, work] = [gaussian(sigma), { workBytes: 3 * sums.byteLength }];
  const args = [sums, weights, width, width * height, taps, taps.length - 1, work, 4 * first, RESULT] as const;
  return makePicture('weightedMean', { width, height, channels: 1 }, args);
}

interface Deblurring {
  /** In pixels: the Gaussian that the samples were taken through. */
  sigma: number;
  start: Raster;
  ceiling: Raster;
  rounds: number;
  /** Where a pixel's weight is as low as this, the picture is sharpened at half the pace. */
  damping: number;
}

export function deblur(samples: Samples, { sigma, start, ceiling, rounds, damping }: Deblurring): Raster {
  const { width, height, first, sums, weights } = samples;
  const [taps, work] = [gaussian(sigma), { workBytes: 5 * sums.byteLength }];
  // prettier-ignore
  return makePicture('deblur', start, [
    sums, weights, start.data, ceiling.data, width, width * height, taps, taps.length - 1, rounds, damping,
    work, 4 * first, RESULT,
  ]);
}

/** The middle weight, and those to one side. */
function gaussian(sigma: number): Float32Array {
  const length = 1 + Math.min(MOST_RADIUS, Math.ceil(2.5 * sigma));
  const taps = Float32Array.from({ length }, (_, tap) => Math.exp(-0.5 * (tap / sigma) ** 2));
  const total = 2 * sum(taps) - taps[0];
  return taps.map((tap) => tap / total);
}
