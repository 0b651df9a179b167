import type { Raster } from '#shared/maths/raster';
import { isBilevel } from '../../imaging/masks';
import { jpegQuality } from '../jpeg/write';
import { writePicture } from '../picture-page';
import { withResolution } from '../vips';
import type { EncodedPage, Encoding, PageToWrite } from '../writer';

const FAX = { compression: 'ccittfax4', bitdepth: 1, miniswhite: true } as const;

export function writePage(page: PageToWrite, encoding: Encoding): Promise<EncodedPage> {
  return writePicture(page, encoding, (picture, dpi, how) =>
    encodeTiff(picture, dpi, how.quality === 'high' ? undefined : jpegQuality(how)),
  );
}

/** CCITT Group 4 for black and white; otherwise JPEG of this quality, or Deflate if there is none. */
export function encodeTiff(picture: Raster, dpi: number, quality?: number): Uint8Array {
  using image = withResolution(picture, dpi);
  const continuous = quality ? { compression: 'jpeg', Q: quality } : { compression: 'deflate' };
  const coding = isBilevel(picture) ? { ...FAX, tile_height: wholeStrip(picture) } : continuous;
  return image.tiffsaveBuffer({ ...coding, resunit: 'inch', keep: 'none' });
}

/** Group 4 starts afresh with each strip, and libvips wants a strip's height to be a multiple of 16. */
function wholeStrip({ height }: Raster): number {
  return 16 * Math.ceil(height / 16);
}
