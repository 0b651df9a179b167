import type { Quality } from '#shared/files/export-options';
import { withJpegResolution } from '#shared/files/jpeg-resolution';
import type { Raster } from '#shared/maths/raster';
import { writePicture } from '../picture-page';
import { withResolution } from '../vips';
import type { EncodedPage, Encoding, PageToWrite } from '../writer';
import { encodeBaseline } from './baseline';

/** Robidoux's table, as in `encodeBaseline`. */
const QUANTISATION_TABLE = 3;

/** From this quality on, libvips keeps chroma at full size. */
const FULL_CHROMA_QUALITY = 90;

/** `encodeBaseline` sets aside four bytes for each. */
const MOST_SAMPLES = 200e6;

const QUALITIES: Record<Quality, number> = { small: 55, balanced: 82, high: 94 };

export function writePage(page: PageToWrite, encoding: Encoding): Promise<EncodedPage> {
  return writePicture(page, encoding, (picture, dpi, how) =>
    encodeJpeg(picture, jpegQuality(how), dpi, how.quality === 'small'),
  );
}

export function jpegQuality({ quality, detail }: Encoding): number {
  return detail?.jpeg ?? QUALITIES[quality];
}

/** `isProgressive` saves a tenth or more, by optimised scans that take many times as long to encode. */
export function encodeJpeg(picture: Raster, quality: number, dpi?: number, isProgressive = false): Uint8Array {
  const isUsual =
    !isProgressive && quality < FULL_CHROMA_QUALITY && picture.width > 1 && picture.data.length <= MOST_SAMPLES;
  const file = isUsual ? encodeBaseline(picture, quality) : encodeByVips(picture, quality, isProgressive);
  return dpi === undefined ? file : withJpegResolution(file, dpi);
}

function encodeByVips(picture: Raster, quality: number, isProgressive: boolean): Uint8Array {
  using image = withResolution(picture);
  const options = { quant_table: QUANTISATION_TABLE, optimize_coding: true, overshoot_deringing: true };
  return image.jpegsaveBuffer({
    Q: quality,
    keep: 'none',
    interlace: isProgressive,
    optimize_scans: isProgressive,
    ...options,
  });
}
