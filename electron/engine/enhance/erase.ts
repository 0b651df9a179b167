import type { Raster } from '#shared/maths/raster';
import type { Mask } from '../../imaging/masks';

/** Paints the page white, in place, under a mask of any size. */
export function erase({ width, height, channels, data }: Raster, mask: Mask): void {
  const column = (x: number): number => Math.round((x * width) / mask.width) * channels;
  for (let y = 0; y < height; y++) {
    const first = Math.floor(((y + 0.5) * mask.height) / height) * mask.width;
    const row = mask.data.subarray(first, first + mask.width);
    for (let from = row.indexOf(255); from >= 0;) {
      const gap = row.indexOf(0, from);
      const to = gap < 0 ? row.length : gap;
      data.fill(255, y * width * channels + column(from), y * width * channels + column(to));
      from = row.indexOf(255, to);
    }
  }
}
