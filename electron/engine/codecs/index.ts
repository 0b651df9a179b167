import type { OriginalInfo, OriginalRef } from '#shared/original';
import type { Raster } from '#shared/raster';
import { vips } from './vips';

/** A file whose header has been read and found to be within the limits. */
export interface Original {
  readonly info: OriginalInfo;
  /** The page, shrunk to a long side of `maxSide` if it is larger. */
  decode(index: number, maxSide?: number): Promise<Raster>;
}

export function openOriginal(bytes: Uint8Array, _ref: OriginalRef): Promise<Original> {
  using header = vips.Image.newFromBuffer(bytes);
  using upright = header.autorot();
  const page = { width: upright.width, height: upright.height, dpi: null, focalLength: null };
  return Promise.resolve({
    info: { format: 'jpeg', pages: [page] },
    decode(_index, maxSide = 1e5) {
      using small = vips.Image.thumbnailBuffer(bytes, maxSide, { size: 'down' });
      using colour = small.colourspace('srgb');
      using opaque = colour.hasAlpha() ? colour.flatten({ background: [255, 255, 255] }) : colour.copy();
      const data = opaque.writeToMemory() as Uint8Array;
      return Promise.resolve({ width: opaque.width, height: opaque.height, channels: 3, data });
    },
  });
}
