import { clamp, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';

// A coarse map of a picture has cells for its pixels. A place on it is given in shares, from 0 to 1.

/** The middle of a map's cell, in shares. */
export function shareOf({ width, height }: Size, cell: number): Point {
  return [((cell % width) + 0.5) / width, (Math.floor(cell / width) + 0.5) / height];
}

export function cellAt({ width, height }: Size, [x, y]: Point): number {
  return clamp(Math.floor(y * height), 0, height - 1) * width + clamp(Math.floor(x * width), 0, width - 1);
}

export function levelAt(map: Raster, share: Point): number {
  return map.data[cellAt(map, share)];
}

/** The cells that reach a level. */
export function cellsOf({ data }: Raster, level = 128): number[] {
  const cells: number[] = [];
  for (let cell = 0; cell < data.length; cell++) if (data[cell] >= level) cells.push(cell);
  return cells;
}

/** A mask in which only these cells are set. */
export function maskOfCells({ width, height }: Size, cells: readonly number[]): Raster {
  const data = new Uint8Array(width * height);
  for (const cell of cells) data[cell] = 255;
  return { width, height, channels: 1, data };
}
