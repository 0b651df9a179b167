import type { Raster } from '#shared/raster';
import { encodeJpeg } from '../codecs/write';

/** Pixels. A column is as wide as a JPEG's blocks. Columns cross every line of text, where rows could miss them all. */
const COLUMN = { width: 16, every: 192 };

/** About how large the picture's JPEG would be, at a twelfth of the cost of finding out. 0 for a narrow picture. */
export function estimateJpegBytes({ width, height, channels, data }: Raster, quality: number): number {
  const columns = Math.floor(width / COLUMN.every);
  if (columns === 0) return 0;
  const starts = Array.from({ length: columns }, (_, n) => Math.floor(((n + 0.5) * width) / columns) * channels);
  const length = COLUMN.width * channels;
  const sample = new Uint8Array(columns * length * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (const start of starts) {
      for (let from = y * width * channels + start, end = at + length; at < end;) sample[at++] = data[from++];
    }
  }
  const narrow = { width: columns * COLUMN.width, height, channels, data: sample };
  return (encodeJpeg(narrow, quality).length * width) / narrow.width;
}
