import { clamp, type Box, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { callKernel, RESULT } from './call';

/** The picture itself if it is grey already. */
export function luma(picture: Raster): Raster {
  const { width, height, channels, data } = picture;
  return channels === 1 ? picture : callKernel('luma', { width, height, channels: 1 }, [data, width * height, RESULT]);
}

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

/** Averages the area under each pixel of a size that is no larger. The picture itself if it has that size. */
export function shrinkTo(picture: Raster, size: Size): Raster {
  const { width, height, channels, data } = picture;
  if (size.width === width && size.height === height) return picture;
  const [sums, spans] = [{ workBytes: 2 * width * channels }, { workBytes: 4 * (width + 2 * size.width) }];
  const args = [data, width, height, channels, sums, spans, RESULT, size.width, size.height] as const;
  return callKernel('shrink', { ...size, channels }, args);
}

/** Each channel's brightest value within a square of `radius` pixels around each pixel. */
export function dilate(picture: Raster, radius: number): Raster {
  return morph('dilate', picture, radius);
}

export function erode(picture: Raster, radius: number): Raster {
  return morph('erode', picture, radius);
}

/** Removes dark marks up to `2 × radius` pixels wide, and leaves the edges of all else where they are. */
export function close(picture: Raster, radius: number): Raster {
  return erode(dilate(picture, radius), radius);
}

/** Raises every dark basin, in each channel, to the level at which it would spill out of the picture. */
export function fillBasins(picture: Raster): Raster {
  const { width, height, channels, data } = picture;
  return callKernel('fillBasins', picture, [data, width, height, channels, RESULT]);
}

function morph(name: 'dilate' | 'erode', picture: Raster, radius: number): Raster {
  const { width, height, channels, data } = picture;
  const line = { workBytes: (width + 2 * radius) * channels };
  return callKernel(name, picture, [data, width, height, channels, radius, line, RESULT]);
}
