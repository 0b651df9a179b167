import { STRIP_LENGTHS, STRIP_OFFSETS, type TiffTags } from '#shared/files/tiff';
import { MM_PER_INCH } from '#shared/page/sheet';
import { asBuffer } from '../reader';
import { pipe, vips, vipsMessage, type Image } from '../vips';

// TIFF 6.0's way of holding JPEG was withdrawn in 1995 and libvips leaves it out, but copiers went on writing it.

const [WIDTH, HEIGHT, ORIENTATION, X_RESOLUTION, Y_RESOLUTION, RESOLUTION_UNIT] = [256, 257, 274, 282, 283, 296];
const [JPEG_OFFSET, JPEG_LENGTH] = [513, 514];
const CENTIMETRE = 3;
const [START_OF_IMAGE, END_OF_IMAGE] = ['ffd8', 'ffd9'].map((marker) => Buffer.from(marker, 'hex'));

/** The page, if it is stored as one whole JPEG file. None if its tables and strips lie apart. */
export function loadOldJpeg(file: Uint8Array, tags: TiffTags): Image | undefined {
  const jpeg = embeddedJpeg(asBuffer(file), tags);
  const image = jpeg && loadStrictly(jpeg);
  if (!image) return undefined;
  if (image.width === tags(WIDTH)[0] && image.height === tags(HEIGHT)[0]) return withTags(image, tags);
  image.delete();
  return undefined;
}

function embeddedJpeg(file: Buffer, tags: TiffTags): Buffer | undefined {
  const [strips, lengths] = [tags(STRIP_OFFSETS), tags(STRIP_LENGTHS)];
  const start = [...tags(JPEG_OFFSET), ...strips].find((at) => file.subarray(at, at + 2).equals(START_OF_IMAGE));
  if (start === undefined) return undefined;
  const stated = start + (tags(JPEG_LENGTH).at(0) ?? 0);
  const end = strips.reduce((last, at, strip) => Math.max(last, at + lengths[strip]), stated);
  return Buffer.concat([file.subarray(start, end), END_OF_IMAGE]);
}

/** Strips that are not one stream would decode as noise, with no more than a warning. */
function loadStrictly(jpeg: Uint8Array): Image | undefined {
  try {
    using trial = vips.Image.jpegloadBuffer(jpeg, { access: 'sequential', fail_on: 'warning', shrink: 8 });
    trial.avg();
    return vips.Image.jpegloadBuffer(jpeg, { access: 'sequential' });
  } catch (error) {
    if (vipsMessage(error) === undefined) throw error;
    return undefined;
  }
}

/** It is the TIFF that says how large the page is, and which way up. */
function withTags(jpeg: Image, tags: TiffTags): Image {
  const unit = tags(RESOLUTION_UNIT).at(0) === CENTIMETRE ? 10 : MM_PER_INCH;
  const [xres, yres] = [X_RESOLUTION, Y_RESOLUTION].map((tag) => (tags(tag).at(0) || 1) / unit);
  const image = pipe(jpeg, (stored) => stored.copy({ xres, yres }));
  image.setInt('orientation', tags(ORIENTATION).at(0) ?? 1);
  return image;
}
