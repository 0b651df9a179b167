import type { Raster } from '#shared/raster';
import { vips } from './vips';

export function encodeJpeg({ data, width, height, channels }: Raster, quality: number): Uint8Array {
  using image = vips.Image.newFromMemory(data, width, height, channels, vips.BandFormat.uchar);
  return image.jpegsaveBuffer({ Q: quality, keep: 'none' });
}

export function encodePng({ data, width, height, channels }: Raster): Uint8Array {
  using image = vips.Image.newFromMemory(data, width, height, channels, vips.BandFormat.uchar);
  return image.pngsaveBuffer({ compression: 3, keep: 'none' });
}
