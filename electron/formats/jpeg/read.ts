import { checkPictureSize } from '#shared/files/limits';
import type { OriginalRef } from '#shared/page/original';
import { convertColours } from '../../imaging/icc';
import { turnedSize, turnUpright, uprightBox } from '../../imaging/orientation';
import { asBuffer, DamagedFile, doubtAt, type Reader } from '../reader';
import { hasField, vips } from '../vips';
import { pageInfo, readHeader } from '../vips/header';
import { STREAMED } from '../vips/open';
import { colourOf, toRaster } from '../vips/to-raster';
import { findDamage } from './damage';
import { decodeSequential } from './decode';
import { startOfPixels } from './segments';

const END_OF_IMAGE = Buffer.from([0xff, 0xd9]);

/** libjpeg can decode straight to these fractions of the size, for a fraction of the work. */
const SHRINK_FACTORS = [8, 4, 2];

/** libvips would give up after a hundred warnings, however harmless. `findDamage` is the judge. */
const LENIENT = { ...STREAMED, unlimited: true };

const FILLERS = [Buffer.alloc(256, 0x33), Buffer.alloc(256, 0xda)];

/** Levels by which two sums of the same pixels may differ. */
const SUM_ROUNDING = 1e-9;

export function open(file: Uint8Array, { name }: OriginalRef): Reader {
  using image = vips.Image.jpegloadBuffer(file);
  const header = readHeader(image);
  checkPictureSize(name, header);
  const bytes = asBuffer(file).lastIndexOf(END_OF_IMAGE) >= startOfPixels(file) ? file : withEndMarker(file);
  const { isPlain, matrix } = colourOf(image);
  const stored = { width: image.width, height: image.height };
  let isKnownWhole = false;
  return {
    pages: [pageInfo(header)],
    decode(_, size, arena) {
      const { width, height } = turnedSize(size, header.orientation);
      const whole = isPlain && width === stored.width && height === stored.height && decodeSequential(bytes, arena);
      if (whole) isKnownWhole = true;
      if (whole) return turnUpright(matrix ? convertColours(whole, matrix) : whole, header.orientation, arena);
      const shrink = SHRINK_FACTORS.find((factor) => size.width * factor <= header.width) ?? 1;
      return toRaster(vips.Image.jpegloadBuffer(bytes, { ...LENIENT, shrink }), size, header.orientation, arena);
    },
    doubts(_, size) {
      const damage = isKnownWhole ? undefined : findDamage(bytes);
      return doubtAt('damaged', damage ? [uprightBox(damage, header.orientation)] : [], size);
    },
  };
}

/** Some cameras leave the end marker out. Such a file is whole if nothing that is put after it changes its pixels. */
function withEndMarker(file: Uint8Array): Uint8Array {
  const [one, other] = FILLERS.map((filler) => {
    using image = vips.Image.jpegloadBuffer(Buffer.concat([file, filler, END_OF_IMAGE]), STREAMED);
    // A progressive file may have been cut between two passes, where nothing shows it.
    return hasField(image, 'interlaced') ? NaN : image.deviate();
  });
  if (!(Math.abs(one - other) < SUM_ROUNDING)) throw new DamagedFile('truncated');
  return Buffer.concat([file, END_OF_IMAGE]);
}
