import type { Size } from '#shared/geometry';
import type { Raster } from '#shared/raster';

/** Pixels. Copying in strips this wide keeps a quarter turn's reads within the processor's cache. */
const STRIP = 64;

/** EXIF orientations 5 to 8 swap the sides. */
export function turnedSize({ width, height }: Size, orientation: number): Size {
  return orientation >= 5 ? { width: height, height: width } : { width, height };
}

/** Applies an EXIF orientation. libvips would need two more copies of the picture, and three times as long. */
export function turnUpright(stored: Raster, orientation: number): Raster {
  if (orientation === 1) return stored;
  const { channels, data: from } = stored;
  const { width, height } = turnedSize(stored, orientation);
  const [pixel, row] = [channels, stored.width * channels];
  const alongRow = [2, 3, 7, 8].includes(orientation) ? -pixel : pixel;
  const alongColumn = [3, 4, 6, 7].includes(orientation) ? -row : row;
  const origin = (alongRow < 0 ? row - pixel : 0) + (alongColumn < 0 ? from.length - row : 0);
  const [stepX, stepY] = orientation >= 5 ? [alongColumn, alongRow] : [alongRow, alongColumn];

  const data = new Uint8Array(from.length);
  for (let left = 0; left < width; left += STRIP) {
    const span = Math.min(STRIP, width - left) * channels;
    for (let y = 0; y < height; y++) {
      let source = origin + left * stepX + y * stepY;
      for (let at = (y * width + left) * channels, end = at + span; at < end; at += channels, source += stepX) {
        data[at] = from[source];
        if (channels === 1) continue;
        data[at + 1] = from[source + 1];
        data[at + 2] = from[source + 2];
      }
    }
  }
  return { width, height, channels, data };
}
