import { clamp, type Box } from '#shared/geometry';
import type { Raster } from '#shared/raster';

/** Samples along each side of a patch. A pen stroke across a bubble is two or three wide. */
const PATCH_SIDE = 24;

/** The paper's brightness is taken from a region this many times the box's size, at this quantile. */
const PAPER_REGION = 1.8;
const PAPER_QUANTILE = 0.85;

/** A box's content, whatever its size and lighting: from 0 for the paper beside it to 1 for black. */
export type Patch = Float32Array;

export function cutPatch(gray: Raster, box: Box): Patch {
  const around = resample(gray, enlarge(box, PAPER_REGION)).sort();
  const paper = Math.max(1, around[Math.floor(PAPER_QUANTILE * around.length)]);
  return resample(gray, box).map((level) => Math.max(0, 1 - level / paper));
}

function enlarge([x, y, width, height]: Box, factor: number): Box {
  return [x - (width * (factor - 1)) / 2, y - (height * (factor - 1)) / 2, width * factor, height * factor];
}

function resample(gray: Raster, [left, top, width, height]: Box): Float32Array {
  const steps = Math.ceil(Math.max(width, height) / PATCH_SIDE);
  const side = PATCH_SIDE * steps;
  const levels = new Float32Array(PATCH_SIDE ** 2);
  for (let v = 0; v < side; v++) {
    for (let u = 0; u < side; u++) {
      const level = levelAt(gray, left + ((u + 0.5) * width) / side, top + ((v + 0.5) * height) / side);
      levels[Math.floor(v / steps) * PATCH_SIDE + Math.floor(u / steps)] += level / steps ** 2;
    }
  }
  return levels;
}

function levelAt({ width, height, data }: Raster, x: number, y: number): number {
  const u = clamp(x - 0.5, 0, width - 1.001);
  const v = clamp(y - 0.5, 0, height - 1.001);
  const at = Math.floor(v) * width + Math.floor(u);
  const upper = data[at] + (u % 1) * (data[at + 1] - data[at]);
  const lower = data[at + width] + (u % 1) * (data[at + width + 1] - data[at + width]);
  return upper + (v % 1) * (lower - upper);
}

/** A share of the box's width. Farther out lie the printed outline, and strokes that spill over from a neighbour. */
const INSIDE = 0.76;

/** The samples of a patch that lie in the disc where a mark is looked for. */
export const INNER_SAMPLES: readonly number[] = Array.from({ length: PATCH_SIDE ** 2 }, (_, at) => at).filter((at) => {
  const [u, v] = [at % PATCH_SIDE, Math.floor(at / PATCH_SIDE)].map((n) => (2 * n + 1) / PATCH_SIDE - 1);
  return Math.hypot(u, v) < INSIDE;
});

export function innerDarkness(patch: Patch): number {
  return INNER_SAMPLES.reduce((sum, at) => sum + patch[at], 0) / INNER_SAMPLES.length;
}

/** Samples by which print is widened, to allow for blur and a slight misfit. */
const SPREAD = 2;

export function darkestAround(patch: Patch, at: number): number {
  const [column, row] = [at % PATCH_SIDE, Math.floor(at / PATCH_SIDE)];
  let darkest = 0;
  for (let v = Math.max(0, row - SPREAD); v <= Math.min(PATCH_SIDE - 1, row + SPREAD); v++) {
    for (let u = Math.max(0, column - SPREAD); u <= Math.min(PATCH_SIDE - 1, column + SPREAD); u++) {
      darkest = Math.max(darkest, patch[v * PATCH_SIDE + u]);
    }
  }
  return darkest;
}
