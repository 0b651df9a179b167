import { clamp, widened, type Box, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { close } from '../../../../imaging/morphology';
import { remap, sampleMap } from '../../../../imaging/remap';
import { resize } from '../../../../imaging/resize';

/** A box is this many samples wide, so a pen stroke takes two or three. A patch adds a margin on each side. */
const BOX_SIDE = 24;
const PATCH_MARGIN = 4;
export const PATCH_SIDE = BOX_SIDE + 2 * PATCH_MARGIN;

/**
 * The paper's level is estimated at so many samples to the box, by a morphological closing 1.7 boxes wide. That removes
 * even a mark that overflows, and keeps the edge of a shadow where it is.
 */
const PAPER_SAMPLES = 10;
const PAPER_RADIUS = 8;

/** The highest supersampling factor. More would only slow down a box that was drawn very large. */
const MAX_SUPERSAMPLING = 4;

/** At this reduction `remap` blurs as much as bilinear sampling does, and hardly overshoots beside a stroke. */
const SOFTNESS = 1.25;

/** A box and its margin, normalised for size and lighting: from 0 for paper to 1 for black. */
export type Patch = Float32Array;

export function cutPatch(gray: Raster, box: Box): Patch {
  const paper = paperUnder(gray, box).data;
  return new Float32Array(cutSquare(gray, withMargin(box), PATCH_SIDE).data).map((level, at) =>
    Math.max(0, 1 - level / Math.max(1, paper[at])),
  );
}

function withMargin(box: Box): Box {
  return widened(box, (box[2] * PATCH_MARGIN) / BOX_SIDE, (box[3] * PATCH_MARGIN) / BOX_SIDE);
}

function paperUnder(gray: Raster, box: Box): Raster {
  const margin = 2 * PAPER_RADIUS;
  const side = PAPER_SAMPLES + 2 * margin;
  const around = widened(box, (margin * box[2]) / PAPER_SAMPLES, (margin * box[3]) / PAPER_SAMPLES);
  const paper = close(cutSquare(gray, around, side), PAPER_RADIUS);
  return cutSquare(paper, withMargin([margin, margin, PAPER_SAMPLES, PAPER_SAMPLES]), PATCH_SIDE);
}

/** The box as a picture of `side × side`: supersampled, and then averaged. */
function cutSquare(gray: Raster, [left, top, width, height]: Box, side: number): Raster {
  const fine = side * Math.min(MAX_SUPERSAMPLING, Math.ceil(Math.max(width, height) / side));
  const grid = sampleMap({ width: fine, height: fine }, ([x, y]) => [left + x * width, top + y * height]);
  return resize(remap(gray, grid, SOFTNESS), { width: side, height: side });
}

/** Where a sample lies, from -1 to 1 across the box. */
export function placeOf(at: number): Point {
  const across = (index: number): number => (2 * (index - PATCH_MARGIN) + 1) / BOX_SIDE - 1;
  return [across(at % PATCH_SIDE), across(Math.floor(at / PATCH_SIDE))];
}

function samplesWhere(isWanted: (x: number, y: number) => boolean): Uint16Array {
  return Uint16Array.from({ length: PATCH_SIDE ** 2 }, (_, at) => at).filter((at) => isWanted(...placeOf(at)));
}

/** The inner disc's share of the box's width. Outside it lie the outline, and strokes from a neighbouring box. */
const INSIDE = 0.76;

/** The disc where a mark is looked for, and the whole box. */
export const INNER_SAMPLES = samplesWhere((x, y) => Math.hypot(x, y) < INSIDE);
export const BOX_SAMPLES = samplesWhere((x, y) => Math.abs(x) < 1 && Math.abs(y) < 1);

/** The outline and what lies outside it, which a mark hardly changes; and the whole patch. */
export const RIM_SAMPLES = samplesWhere((x, y) => Math.hypot(x, y) > 0.92);
export const ALL_SAMPLES = samplesWhere(() => true);

export function innerDarkness(patch: Patch): number {
  return INNER_SAMPLES.reduce((total, at) => total + patch[at], 0) / INNER_SAMPLES.length;
}

/** A separable 3 × 3 filter. */
function filtered(patch: Patch, combine: (before: number, own: number, after: number) => number): Patch {
  const across = new Float32Array(patch.length);
  const down = new Float32Array(patch.length);
  for (let at = 0; at < patch.length; at++) {
    const column = at % PATCH_SIDE;
    across[at] = combine(patch[column > 0 ? at - 1 : at], patch[at], patch[column < PATCH_SIDE - 1 ? at + 1 : at]);
  }
  for (let at = 0; at < patch.length; at++) {
    const [above, below] = [at - PATCH_SIDE, at + PATCH_SIDE];
    down[at] = combine(across[above >= 0 ? above : at], across[at], across[below < patch.length ? below : at]);
  }
  return down;
}

export function boxBlurred(patch: Patch): Patch {
  return filtered(patch, (before, own, after) => (before + own + after) / 3);
}

/** Dilates the ink by one sample. */
export function dilated(patch: Patch): Patch {
  return filtered(patch, Math.max);
}

/** The patch with its content moved back by so many samples. */
export function shifted(patch: Patch, [across, down]: Point): Patch {
  const inside = (index: number): number => clamp(index, 0, PATCH_SIDE - 1);
  return patch.map(
    (_, at) => patch[inside(Math.floor(at / PATCH_SIDE) + down) * PATCH_SIDE + inside((at % PATCH_SIDE) + across)],
  );
}
