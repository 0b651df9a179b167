import { clamp, type Box, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { withChannels } from '../../imaging/channels';
import { pyramidLevel } from '../../imaging/pyramid';
import { remap, sampleMap } from '../../imaging/remap';
import { resize } from '../../imaging/resize';

/**
 * A part of the picture at another size, in RGB. A box of negative width or height is read backwards, which mirrors it.
 * It is shrunk from a level of the pyramid with at least `oversampling` pixels to each of its own, each way.
 */
export function viewOf(picture: Raster, [left, top, width, height]: Box, size: Size, oversampling = 1): Raster {
  const level = pyramidLevel(
    picture,
    Math.log2(Math.min(Math.abs(width) / size.width, Math.abs(height) / size.height) / oversampling),
  );
  const [scaleX, scaleY] = [level.width / picture.width, level.height / picture.height];
  const isWhole = left === 0 && top === 0 && width === picture.width && height === picture.height;
  const cutOut = (): Raster => {
    const own = {
      width: Math.max(size.width, Math.round(Math.abs(width) * scaleX)),
      height: Math.max(size.height, Math.round(Math.abs(height) * scaleY)),
    };
    return remap(
      level,
      sampleMap(own, ([x, y]) => [(left + x * width) * scaleX, (top + y * height) * scaleY]),
      1,
    );
  };
  return withChannels(resize(isWhole ? level : cutOut(), size), 3);
}

export function colourAt(picture: Raster, [x, y]: Point): Float32Array {
  const colour = new Float32Array(3);
  addColour(picture, x, y, colour, 0);
  return colour;
}

/** Adds the bilinear RGB sample at a point to `sums[at..at + 2]`. Beyond the frame, the border is replicated. */
export function addColour(picture: Raster, x: number, y: number, sums: Float32Array, at: number): void {
  const { width, height, channels, data } = picture;
  const u = clamp(x - 0.5, 0, width - 1);
  const v = clamp(y - 0.5, 0, height - 1);
  const column = u | 0;
  const row = v | 0;
  const right = u > column ? channels : 0;
  const down = v > row ? width * channels : 0;
  for (let channel = 0; channel < 3; channel++) {
    const from = (row * width + column) * channels + (channels === 3 ? channel : 0);
    const upper = data[from] + (u - column) * (data[from + right] - data[from]);
    const lower = data[from + down] + (u - column) * (data[from + down + right] - data[from + down]);
    sums[at + channel] += upper + (v - row) * (lower - upper);
  }
}
