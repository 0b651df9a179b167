import { clamp, type Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';

/** The part of the box that is on the picture, and at least one pixel. */
export function crop(picture: Raster, [x, y, across, down]: Box): Raster {
  const { channels } = picture;
  const [left, top] = [clamp(Math.round(x), 0, picture.width - 1), clamp(Math.round(y), 0, picture.height - 1)];
  const width = clamp(Math.round(x + across), left + 1, picture.width) - left;
  const height = clamp(Math.round(y + down), top + 1, picture.height) - top;
  const data = new Uint8Array(width * height * channels);
  for (let y = 0; y < height; y++) {
    const start = ((top + y) * picture.width + left) * channels;
    data.set(picture.data.subarray(start, start + width * channels), y * width * channels);
  }
  return { width, height, channels, data };
}

/** The grey pictures that lie one under another in this one. They share its memory. */
export function unstack({ width, height, data }: Raster, count: number): Raster[] {
  const cells = data.length / count;
  return Array.from({ length: count }, (_, map) => ({
    width,
    height: height / count,
    channels: 1,
    data: data.subarray(map * cells, (map + 1) * cells),
  }));
}
