import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { bundledNetwork, loadNetwork, type Network } from '../network';
import { viewOf } from './sampling';

// These three must match training/page/samples.py.
const INPUT_SIDE = 192;
export const MAP_SIDE = 48;
const CONTRAST_FLOOR = 8;

/** Square maps that are stretched over a part of a picture. */
export interface Grid {
  /** A negative width or height means that it was mirrored. */
  view: Box;
  /** In cells. */
  side: number;
}

/** How much of each cell is page, from 0 to 1. */
export interface Cover extends Grid {
  page: Float32Array;
}

/** What the page model made of one view of a picture. */
export interface Prediction extends Cover {
  corners: Float32Array;
}

export type PageModel = (picture: Raster, view: Box) => Prediction;

/** The model that ships with Flatleaf, loaded on first use. */
export async function bundledModel(): Promise<PageModel> {
  return pageModel(await bundledNetwork('page'));
}

export async function loadModel(path: string): Promise<PageModel> {
  return pageModel(await loadNetwork(path));
}

function pageModel(network: Network): PageModel {
  return (picture, view) => {
    // With less oversampling, the faint edge of white paper on a white desk is lost.
    const input = viewOf(picture, view, { width: INPUT_SIDE, height: INPUT_SIDE }, 2);
    const maps = network({ ...input, data: standardise(input) });
    const map = (index: number): Float32Array => maps.subarray(index * MAP_SIDE ** 2, (index + 1) * MAP_SIDE ** 2);
    // The outline map between these two only guides training.
    return { view, side: MAP_SIDE, page: map(0), corners: map(2) };
  };
}

/** Subtracts each channel's mean, and divides by the standard deviation pooled over the channels. */
export function standardise({ data }: Raster): Float32Array {
  const pixels = data.length / 3;
  const levels = new Float32Array(data.length);
  let squares = 0;
  for (let channel = 0; channel < 3; channel++) {
    let sum = 0;
    for (let at = channel; at < data.length; at += 3) sum += data[at];
    const mean = sum / pixels;
    for (let at = channel; at < data.length; at += 3) {
      const level = data[at] - mean;
      levels[at] = level;
      squares += level * level;
    }
  }
  const scale = 1 / (Math.sqrt(squares / data.length) + CONTRAST_FLOOR);
  for (let at = 0; at < levels.length; at++) levels[at] *= scale;
  return levels;
}
