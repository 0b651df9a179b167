import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { resample, sampleMap } from '../kernels/resample';

/** Pixels along a side of the cells in which light is spread. */
const LIGHT_CELL = 4;

/** For each cell: three sums of levels, and how many pixels they hold. */
interface Cells extends Size {
  sums: Float32Array;
}

/** Light of one colour everywhere. */
export function evenLight(channels: Raster['channels'], colour: readonly number[]): Raster {
  return { width: 1, height: 1, channels, data: Uint8Array.from(colour.slice(0, channels)) };
}

/** The light in cells of `LIGHT_CELL` pixels, carried smoothly across the gaps from the pixels where `paper` is set. */
function spreadLight(picture: Raster, paper: Uint8Array): Raster {
  const { channels } = picture;
  const { width, height, sums } = fillGaps(gather(picture, paper));
  const data = new Uint8Array(width * height * channels);
  for (let cell = 0; cell < width * height; cell++) {
    for (let channel = 0; channel < channels; channel++)
      data[cell * channels + channel] = sums[4 * cell + channel] + 0.5;
  }
  return { width, height, channels, data };
}

/** The picture's own pixels where it shows paper, which keeps a shadow's edge exact, and spread light elsewhere. */
export function lightOn(picture: Raster, paper: Uint8Array): Raster {
  const { width, height, channels } = picture;
  const grid = sampleMap(picture, ([x, y]) => [(x * width) / LIGHT_CELL, (y * height) / LIGHT_CELL]);
  const light = resample(spreadLight(picture, paper), grid, 2);
  const [from, to] = [picture.data, light.data];
  for (let pixel = 0, at = 0; pixel < paper.length; pixel++, at += channels) {
    if (!paper[pixel]) continue;
    for (let channel = at; channel < at + channels; channel++) to[channel] = from[channel];
  }
  return light;
}

/** Every other pixel of every other row is enough for a cell's mean. */
function gather({ width, height, channels, data }: Raster, paper: Uint8Array): Cells {
  const cells = emptyCells(Math.ceil(width / LIGHT_CELL), Math.ceil(height / LIGHT_CELL));
  const { sums } = cells;
  const next = channels === 3 ? 1 : 0;
  for (let y = 0; y < height; y += 2) {
    const row = Math.floor(y / LIGHT_CELL) * cells.width;
    for (let x = 0, pixel = y * width; x < width; x += 2, pixel += 2) {
      if (!paper[pixel]) continue;
      const cell = 4 * (row + Math.floor(x / LIGHT_CELL));
      sums[cell] += data[pixel * channels];
      sums[cell + 1] += data[pixel * channels + next];
      sums[cell + 2] += data[pixel * channels + 2 * next];
      sums[cell + 3]++;
    }
  }
  return cells;
}

/** Pull and push: turns sums into means, in place, and an empty cell takes the means of a coarser picture. */
function fillGaps(cells: Cells): Cells {
  const { width, height, sums } = cells;
  const coarse = width * height > 1 ? fillGaps(halve(cells)) : { width, height, sums: Float32Array.of(255, 255, 255) };
  for (let y = 0, cell = 0; y < height; y++) {
    const [near, far] = [(y >> 1) * coarse.width, neighbour(y, coarse.height) * coarse.width];
    for (let x = 0; x < width; x++, cell += 4) {
      const [own, other] = [x >> 1, neighbour(x, coarse.width)];
      for (let channel = 0; channel < 3; channel++) {
        if (sums[cell + 3] > 0) {
          sums[cell + channel] /= sums[cell + 3];
          continue;
        }
        const nearer = 3 * coarse.sums[4 * (near + own) + channel] + coarse.sums[4 * (near + other) + channel];
        const farther = 3 * coarse.sums[4 * (far + own) + channel] + coarse.sums[4 * (far + other) + channel];
        sums[cell + channel] = (3 * nearer + farther) / 16;
      }
    }
  }
  return cells;
}

/** The second nearest of `count` cells that are twice as large. */
function neighbour(index: number, count: number): number {
  return Math.max(0, Math.min(count - 1, (index >> 1) + (index % 2 === 0 ? -1 : 1)));
}

function halve({ width, height, sums }: Cells): Cells {
  const half = emptyCells(Math.ceil(width / 2), Math.ceil(height / 2));
  for (let y = 0, cell = 0; y < height; y++) {
    for (let x = 0; x < width; x++, cell += 4) {
      const into = 4 * ((y >> 1) * half.width + (x >> 1));
      for (let part = 0; part < 4; part++) half.sums[into + part] += sums[cell + part];
    }
  }
  return half;
}

function emptyCells(width: number, height: number): Cells {
  return { width, height, sums: new Float32Array(4 * width * height) };
}
