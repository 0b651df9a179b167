import { withJpegResolution } from '#shared/files/jpeg-resolution';
import { diagonal } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { PageInfo } from '#shared/page/original';
import { MM_PER_INCH } from '#shared/page/sheet';
import { FULL_FRAME_DIAGONAL } from './header';
import { encodeBaseline } from './jpeg/encode';
import { imageOf, pipe, type Image } from './vips';

/** Robidoux's steps, as in `encodeBaseline`. */
const QUANTISATION_TABLE = 3;

/** From this quality on, libvips keeps chroma at full size. */
const FULL_CHROMA_QUALITY = 90;

/** `encodeBaseline` sets aside four bytes for each. */
const MOST_SAMPLES = 200e6;

/** Of 9. Higher levels take several times as long for a few percent. */
const PNG_EFFORT = 3;

/** As near to lossless as JPEG usefully gets. */
const ARCHIVE_QUALITY = 97;

const FAX = { compression: 'ccittfax4', bitdepth: 1, miniswhite: true } as const;

/** `isThrifty` saves a tenth or more, by scans that take many times as long to work out. */
export function encodeJpeg(picture: Raster, quality: number, dpi?: number, isThrifty = false): Uint8Array {
  const isUsual =
    !isThrifty && quality < FULL_CHROMA_QUALITY && picture.width > 1 && picture.data.length <= MOST_SAMPLES;
  const file = isUsual ? encodeBaseline(picture, quality) : encodeByVips(picture, quality, isThrifty);
  return dpi === undefined ? file : withJpegResolution(file, dpi);
}

function encodeByVips(picture: Raster, quality: number, isThrifty: boolean): Uint8Array {
  using image = withResolution(picture);
  const options = { quant_table: QUANTISATION_TABLE, optimize_coding: true, overshoot_deringing: true };
  return image.jpegsaveBuffer({
    Q: quality,
    keep: 'none',
    interlace: isThrifty,
    optimize_scans: isThrifty,
    ...options,
  });
}

export function encodePng(picture: Raster, dpi?: number): Uint8Array {
  using image = withResolution(picture, dpi);
  return image.pngsaveBuffer({ compression: PNG_EFFORT, keep: 'none', bitdepth: isBilevel(picture) ? 1 : 8 });
}

/** CCITT Group 4 for black and white; otherwise JPEG of this quality, or Deflate if there is none. */
export function encodeTiff(picture: Raster, dpi: number, quality?: number): Uint8Array {
  using image = withResolution(picture, dpi);
  const continuous = quality ? { compression: 'jpeg', Q: quality } : { compression: 'deflate' };
  const coding = isBilevel(picture) ? { ...FAX, tile_height: wholeStrip(picture) } : continuous;
  return image.tiffsaveBuffer({ ...coding, resunit: 'inch', keep: 'none' });
}

/** A file that opens again with this `PageInfo`, from which a page's proportions and size are worked out. */
export function encodeOriginal(picture: Raster, { dpi, focalLength }: PageInfo): Uint8Array {
  if (focalLength === null) return encodePng(picture, dpi ?? undefined);
  using image = withResolution(picture, dpi ?? undefined);
  const equivalent = Math.round((focalLength / diagonal(picture)) * FULL_FRAME_DIAGONAL);
  image.setString('exif-ifd2-FocalLengthIn35mmFilm', String(equivalent));
  return image.jpegsaveBuffer({ Q: ARCHIVE_QUALITY, keep: 'exif' });
}

export function isBilevel({ channels, data }: Raster): boolean {
  if (channels !== 1) return false;
  for (let at = 0; at < data.length; at++) if (data[at] !== 0 && data[at] !== 255) return false;
  return true;
}

function withResolution(picture: Raster, dpi = 72): Image {
  const [interpretation, resolution] = [picture.channels === 1 ? 'b-w' : 'srgb', dpi / MM_PER_INCH];
  return pipe(imageOf(picture), (image) => image.copy({ interpretation, xres: resolution, yres: resolution }));
}

/** Group 4 starts afresh with each strip, and libvips wants a strip's height to be a multiple of 16. */
function wholeStrip({ height }: Raster): number {
  return 16 * Math.ceil(height / 16);
}
