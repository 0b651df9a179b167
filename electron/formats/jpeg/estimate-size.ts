import type { Raster } from '#shared/maths/raster';
import { encodeJpeg } from './write';

/** Pixels on the side of a JPEG's block, and how many blocks there are for each that is sampled. */
const BLOCK = 16;
const EVERY = 12;

/**
 * About how large the picture's JPEG would be, at a twelfth of the cost of finding out. 0 for a low picture. The blocks
 * are taken along diagonals, which cross every line of text.
 */
export function estimateJpegBytes({ width, height, channels, data }: Raster, quality: number): number {
  const [columns, rows] = [Math.floor(width / BLOCK), Math.floor(height / BLOCK / EVERY)];
  if (columns * rows === 0) return 0;
  const length = BLOCK * channels;
  const sample = new Uint8Array(rows * BLOCK * columns * length);
  for (let y = 0; y < rows * BLOCK; y++) {
    for (let column = 0; column < columns; column += 2) {
      const row = Math.floor(y / BLOCK) * EVERY + ((column / 2) % EVERY);
      const from = (row * BLOCK + (y % BLOCK)) * width * channels + column * length;
      sample.set(data.subarray(from, from + Math.min(2, columns - column) * length), (y * columns + column) * length);
    }
  }
  const sampled = { width: columns * BLOCK, height: rows * BLOCK, channels, data: sample };
  return (encodeJpeg(sampled, quality).length * data.length) / sample.length;
}
