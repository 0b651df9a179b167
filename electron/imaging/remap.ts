import { LRUCache } from 'lru-cache';
import { clamp, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Arena } from './arena';
import { makePicture, RESULT } from './kernels/call';

/** Output pixels between the nodes of a grid. Over so few, a page's map is straight to a hundredth of a pixel. */
export const GRID_STEP = 16;

/** The kernel's fixed-point positions, its steps between two pixels, and the sum of its weights. */
const ONE = 4096;
const PHASES = 64;
const WEIGHT_SUM = 128;

/** Pixels from a position to the first of its four taps, counting from that pixel's middle. */
const FIRST_TAP = 1.5;

/** Pixels from a position that its taps may reach, with room for rounding. */
const FILTER_REACH = 3;

/** In pixels. Keeps the difference of two fixed-point positions within 32 bits. */
const FARTHEST = 250_000;

const recentWeights = new LRUCache<number, Int16Array>({ max: 8, memoMethod: cubicWeights });

/** A map sampled at the middle of every `GRID_STEP`th pixel of a picture, up to and past its last. */
export interface Grid extends Size {
  columns: number;
  rows: number;
  /** x and y of each node, row by row. */
  points: Float64Array;
}

/** `map` takes shares of the picture, from 0 to 1. */
export function sampleMap({ width, height }: Size, map: (share: Point) => Point): Grid {
  const [columns, rows] = [Math.ceil(width / GRID_STEP) + 1, Math.ceil(height / GRID_STEP) + 1];
  const points = new Float64Array(2 * columns * rows);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const point = map([(column * GRID_STEP + 0.5) / width, (row * GRID_STEP + 0.5) / height]);
      points[at++] = point[0];
      points[at++] = point[1];
    }
  }
  return { width, height, columns, rows, points };
}

/** The x (axis 0) or y (axis 1) that the grid gives for a pixel of the output, between its four nodes. */
export function interpolateGrid({ points, columns }: Grid, x: number, y: number, axis: 0 | 1): number {
  const above = 2 * (Math.floor(y / GRID_STEP) * columns + Math.floor(x / GRID_STEP)) + axis;
  const below = above + 2 * columns;
  const across = (x % GRID_STEP) / GRID_STEP;
  const upper = points[above] + across * (points[above + 2] - points[above]);
  const lower = points[below] + across * (points[below + 2] - points[below]);
  return upper + ((y % GRID_STEP) / GRID_STEP) * (lower - upper);
}

/**
 * The picture as seen through a grid of positions in it, with its edge repeated where they lie outside.
 * `reduction` is how many of its pixels one output pixel spans: the filter softens to suit, up to 2.
 */
export function remap(picture: Raster, grid: Grid, reduction: number, arena?: Arena): Raster {
  const { width, channels } = picture;
  // An owned picture is copied into the kernels' memory, so only the rows that are sampled are passed.
  const [top, bottom] = rowsUnder(grid, picture.height);
  const rows = picture.data.subarray(top * width * channels, bottom * width * channels);
  const [nodes, weights] = [inFixedPoint(grid.points, top), recentWeights.memo(clamp(reduction - 1, 0, 1))];
  // prettier-ignore
  return makePicture('remap', { width: grid.width, height: grid.height, channels }, [
    rows, width, bottom - top, channels, nodes, grid.columns, weights, { workBytes: 64 }, RESULT, grid.width, grid.height,
  ], arena);
}

function rowsUnder({ points }: Grid, height: number): [top: number, bottom: number] {
  let least = Infinity;
  let most = -Infinity;
  for (let at = 1; at < points.length; at += 2) {
    least = Math.min(least, points[at]);
    most = Math.max(most, points[at]);
  }
  const top = clamp(Math.floor(least - FILTER_REACH) || 0, 0, height - 1);
  return [top, clamp(Math.ceil(most + FILTER_REACH) || 0, top + 1, height)];
}

function inFixedPoint(points: Float64Array, top: number): Int32Array {
  const nodes = new Int32Array(points.length);
  for (let at = 0; at < nodes.length; at++) {
    nodes[at] = Math.round((clamp(points[at] - (at & 1) * top, -FARTHEST, FARTHEST) - FIRST_TAP + 0.5 / PHASES) * ONE);
  }
  return nodes;
}

/** Blends Catmull-Rom, which keeps every pixel, into a tent two pixels wide each way, which suits halving. */
function cubicWeights(softness: number): Int16Array {
  const weightAt = (d: number): number => {
    const sharp = d < 1 ? 1 + d * d * (1.5 * d - 2.5) : -0.5 * (d - 1) * (2 - d) ** 2;
    const soft = (2 - d) / 4;
    return Math.round(WEIGHT_SUM * (sharp + softness * (soft - sharp)));
  };
  const weights = new Int16Array(64 * PHASES);
  for (let phase = 0; phase < PHASES; phase++) {
    const t = phase / PHASES;
    const [first, third, fourth] = [weightAt(1 + t), weightAt(1 - t), weightAt(2 - t)];
    const taps = [first, WEIGHT_SUM - first - third - fourth, third, fourth];
    // Laid out as the vectors that the kernel multiplies by.
    for (let tap = 0; tap < 4; tap++) weights.fill(taps[tap], 64 * phase + 8 * tap, 64 * phase + 8 * tap + 8);
    for (let lane = 0; lane < 16; lane++) weights[64 * phase + 32 + lane] = taps[2 * (lane % 2) + (lane >> 3)];
  }
  return weights;
}
