import { clamp, type Box } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { mean } from '#shared/statistics';
import { close } from '../../kernels/basic';

/** Samples along each side of a patch. A pen stroke across a bubble is two or three wide. */
const PATCH_SIDE = 24;

/**
 * The paper under a box is found on a coarser grid, so many samples to the box, by closing over a square of 1.7 boxes.
 * That removes even a mark that overflows, and keeps the edge of a shadow where it is.
 */
const PAPER_SAMPLES = 10;
const PAPER_RADIUS = 8;

/** Samples averaged along each side of a cell. More would only slow a box that was drawn very large. */
const MOST_STEPS = 6;

/** A box's content, whatever its size and lighting: from 0 for the paper under it to 1 for black. */
export type Patch = Float32Array;

export function cutPatch(gray: Raster, box: Box): Patch {
  const paper = paperUnder(gray, box);
  return resample(gray, box, PATCH_SIDE).map((level, at) => Math.max(0, 1 - level / Math.max(1, paper[at])));
}

function paperUnder(gray: Raster, [x, y, width, height]: Box): Float32Array {
  const margin = 2 * PAPER_RADIUS;
  const side = PAPER_SAMPLES + 2 * margin;
  const [stepX, stepY] = [width / PAPER_SAMPLES, height / PAPER_SAMPLES];
  const levels = resample(gray, [x - margin * stepX, y - margin * stepY, side * stepX, side * stepY], side);
  const paper = close({ width: side, height: side, channels: 1, data: Uint8Array.from(levels) }, PAPER_RADIUS);
  return resample(paper, [margin, margin, PAPER_SAMPLES, PAPER_SAMPLES], PATCH_SIDE);
}

/** The mean level in each cell of a grid of `side × side` over the box. */
function resample(gray: Raster, [left, top, width, height]: Box, side: number): Float32Array {
  const steps = Math.min(MOST_STEPS, Math.ceil(Math.max(width, height) / side));
  const fine = side * steps;
  const levels = new Float32Array(side ** 2);
  for (let v = 0; v < fine; v++) {
    for (let u = 0; u < fine; u++) {
      const level = levelAt(gray, left + ((u + 0.5) * width) / fine, top + ((v + 0.5) * height) / fine);
      levels[Math.floor(v / steps) * side + Math.floor(u / steps)] += level / steps ** 2;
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
  return mean(INNER_SAMPLES.map((at) => patch[at]));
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
