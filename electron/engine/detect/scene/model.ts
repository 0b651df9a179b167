import { clamp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { KINDS } from '#shared/page/recipe';
import { bundledNetwork } from '../../network';
import { standardise, type Grid } from '../model';
import { viewOf } from '../sampling';

// These two must match training/scene/samples.py.
const CELL = 4;
export const USUAL_SIDE = 64;

const MAPS = 3 + KINDS.length;

/** In cells. The network halves its maps three times. */
const SIDE_STEP = 8;

const LOOKS = [
  { scale: 1, isInverted: true },
  { scale: 0.75, isInverted: false },
  { scale: 0.625, isInverted: true },
];

/** What the scene model made of one view of a picture. The first three maps are from 0 to 1. */
export interface SceneMaps extends Grid {
  /** How much of the cell is not ground. */
  thing: Float32Array;
  /** How much of it lies on the edge of a thing, also where two things touch. */
  rim: Float32Array;
  /** Rises from each thing's edge towards its middle. */
  core: Float32Array;
  /** A logit for each of `KINDS`. */
  kinds: Float32Array[];
}

export async function glanceAt(picture: Raster, grid: Grid): Promise<SceneMaps> {
  return mapsOf(grid, await run(picture, grid));
}

/** The mean of several looks. A line inside a photograph passes for a rim at one scale, and a true rim does at all. */
export async function stareAt(picture: Raster, { view, side }: Grid): Promise<SceneMaps> {
  const [x, y, width, height] = view;
  const mean = new Float32Array(MAPS * side ** 2);
  for (const { scale, isInverted } of LOOKS) {
    const own = SIDE_STEP * Math.round((scale * side) / SIDE_STEP);
    const planes = await run(picture, {
      view: isInverted ? [x + width, y + height, -width, -height] : view,
      side: own,
    });
    const places = Array.from({ length: side }, (_, cell) => {
      const share = (cell + 0.5) / side;
      return clamp((isInverted ? 1 - share : share) * own - 0.5, 0, own - 1.001);
    });
    for (let map = 0, at = 0; map < MAPS; map++) {
      const plane = planes.subarray(map * own ** 2);
      for (const row of places)
        for (const column of places) mean[at++] += sample(plane, own, column, row) / LOOKS.length;
    }
  }
  return mapsOf({ view, side }, mean);
}

async function run(picture: Raster, { view, side }: Grid): Promise<Float32Array> {
  const input = viewOf(picture, view, { width: CELL * side, height: CELL * side });
  return (await bundledNetwork('scene'))({ ...input, data: standardise(input) });
}

/** Bilinear. */
function sample(plane: Float32Array, side: number, x: number, y: number): number {
  const at = Math.floor(y) * side + Math.floor(x);
  const along = (first: number): number => plane[first] + (x % 1) * (plane[first + 1] - plane[first]);
  return along(at) + (y % 1) * (along(at + side) - along(at));
}

function mapsOf({ view, side }: Grid, planes: Float32Array): SceneMaps {
  const map = (index: number): Float32Array => planes.subarray(index * side ** 2, (index + 1) * side ** 2);
  return { view, side, thing: map(0), rim: map(1), core: map(2), kinds: KINDS.map((_, kind) => map(3 + kind)) };
}
