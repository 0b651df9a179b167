import type { Raster } from '#shared/maths/raster';
import { makePicture, RESULT } from '../../imaging/kernels/call';
import { select, type Mask } from '../../imaging/masks';
import { remap, sampleMap } from '../../imaging/remap';

/** The side of the cells in which inpainting works, in pixels: a power of two. */
const LIGHT_CELL = 4;

/** Light of one colour everywhere. */
export function evenLight(channels: Raster['channels'], colour: readonly number[]): Raster {
  return { width: 1, height: 1, channels, data: Uint8Array.from(colour.slice(0, channels)) };
}

/** Push-pull inpainting outside `known`. Known pixels are kept as they are, so a shadow's edge stays exact. */
export function inpaint(picture: Raster, known: Mask): Raster {
  const { width, height } = picture;
  const grid = sampleMap(picture, ([x, y]) => [(x * width) / LIGHT_CELL, (y * height) / LIGHT_CELL]);
  return select(known, picture, remap(pushPull(picture, known), grid, 2));
}

function pushPull({ width, height, channels, data }: Raster, known: Mask): Raster {
  const cells = { width: Math.ceil(width / LIGHT_CELL), height: Math.ceil(height / LIGHT_CELL), channels };
  const work = { workBytes: 16 * (2 * cells.width * cells.height + 16) };
  return makePicture('spread', cells, [data, width, height, channels, known.data, Math.log2(LIGHT_CELL), work, RESULT]);
}
