import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';

/** The samples along each side of a box. */
const SAMPLES = 48;

/** Print darkens some of the samples, and glare or a hole brightens a few. */
const PAPER_RANK = 0.7;

/** The paper's levels, one a channel, along the outline of a box that is given in shares of the picture. */
export function paperAlong({ width, height, channels, data }: Raster, [left, top, across, down]: Box): number[] {
  const samples = Array.from({ length: SAMPLES }, (_, step) => step / SAMPLES)
    .flatMap((t) => [
      [t, 0],
      [1, t],
      [1 - t, 1],
      [0, 1 - t],
    ])
    .map(([x, y]) => [Math.floor((left + x * across) * width), Math.floor((top + y * down) * height)])
    .filter(([x, y]) => x >= 0 && x < width && y >= 0 && y < height)
    .map(([x, y]) => [...data.subarray((y * width + x) * channels, (y * width + x + 1) * channels)]);
  const brightness = (levels: number[]): number => levels.reduce((sum, level) => sum + level);
  samples.sort((a, b) => brightness(a) - brightness(b));
  return samples.at(Math.floor(PAPER_RANK * samples.length)) ?? Array<number>(channels).fill(255);
}

/** A copy in which all beyond the box is filled with these levels. */
export function fillAround(picture: Raster, [x, y, across, down]: Box, levels: readonly number[]): Raster {
  const { width, height, channels } = picture;
  const data = Buffer.alloc(picture.data.length, Uint8Array.from(levels));
  const [left, right] = [Math.max(0, Math.ceil(x * width)), Math.min(width, Math.floor((x + across) * width))];
  const [top, bottom] = [Math.max(0, Math.ceil(y * height)), Math.min(height, Math.floor((y + down) * height))];
  for (let row = top; row < bottom && left < right; row++) {
    const start = (row * width + left) * channels;
    data.set(picture.data.subarray(start, start + (right - left) * channels), start);
  }
  return { width, height, channels, data: new Uint8Array(data.buffer, data.byteOffset, data.length) };
}
