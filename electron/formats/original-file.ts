import { diagonal } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { PageInfo } from '#shared/page/original';
import { encodePng } from './png/write';
import { withResolution } from './vips';
import { FULL_FRAME_DIAGONAL } from './vips/header';

/** As near to lossless as JPEG usefully gets. */
const ARCHIVE_QUALITY = 97;

/** A file that opens again with this `PageInfo`, from which a page's proportions and size are worked out. */
export function encodeOriginal(picture: Raster, { dpi, focalLength }: PageInfo): Uint8Array {
  if (focalLength === null) return encodePng(picture, dpi ?? undefined);
  using image = withResolution(picture, dpi ?? undefined);
  const equivalent = Math.round((focalLength / diagonal(picture)) * FULL_FRAME_DIAGONAL);
  image.setString('exif-ifd2-FocalLengthIn35mmFilm', String(equivalent));
  return image.jpegsaveBuffer({ Q: ARCHIVE_QUALITY, keep: 'exif' });
}
