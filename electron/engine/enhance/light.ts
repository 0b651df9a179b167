import type { Raster } from '#shared/maths/raster';
import { makePicture, RESULT } from '../../imaging/kernels/call';
import { select, type Mask } from '../../imaging/masks';
import { remap, sampleMap } from '../../imaging/remap';

/** Pixels along a side of the cells in which light is spread: a power of two. */
const LIGHT_CELL = 4;

/** Light of one colour everywhere. */
export function evenLight(channels: Raster['channels'], colour: readonly number[]): Raster {
  return { width: 1, height: 1, channels, data: Uint8Array.from(colour.slice(0, channels)) };
}

/** The picture's own pixels where it shows paper, which keeps a shadow's edge exact, and spread light elsewhere. */
export function lightOn(picture: Raster, paper: Mask): Raster {
  const { width, height } = picture;
  const grid = sampleMap(picture, ([x, y]) => [(x * width) / LIGHT_CELL, (y * height) / LIGHT_CELL]);
  return select(paper, picture, remap(spreadLight(picture, paper), grid, 2));
}

/** The light in cells, carried smoothly across the gaps in the paper. */
function spreadLight({ width, height, channels, data }: Raster, paper: Mask): Raster {
  const cells = { width: Math.ceil(width / LIGHT_CELL), height: Math.ceil(height / LIGHT_CELL), channels };
  const work = { workBytes: 16 * (2 * cells.width * cells.height + 16) };
  return makePicture('spread', cells, [data, width, height, channels, paper.data, Math.log2(LIGHT_CELL), work, RESULT]);
}
