import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { allocate, type Arena } from '../../imaging/arena';
import { convertColours, type MatrixProfile } from '../../imaging/icc';
import { turnedSize, turnUpright } from '../../imaging/orientation';
import { isSrgb, readMatrixProfile } from '../icc';
import { hasField, pipe, type Image } from '.';
import { freeNow } from './free-now';

/** In bytes. */
const STRIP_SIZE = 4e6;

/** Turns an image as its file stores it into a picture as a viewer shows it, at `size`. Frees the image. */
export function toRaster(stored: Image, size: Size, orientation = 1, arena?: Arena): Raster {
  const { width, height } = turnedSize(size, orientation);
  const inStrips = isJpeg(stored) && stored.width === width && stored.height === height;
  const { matrix } = colourOf(stored);
  using image = pipe(stored, onWhite, resizeTo({ width, height }), matrix ? (same) => same : toSrgb, withoutExtraBands);
  const shape = { width, height, channels: image.bands === 1 ? 1 : 3 } as const;
  const picture = inStrips
    ? readInStrips(image, allocate(shape, arena))
    : { ...shape, data: image.writeToMemory() as Uint8Array };
  return turnUpright(matrix ? convertColours(picture, matrix) : picture, orientation, arena);
}

/** `isPlain` if the stored bytes are grey or sRGB, once the matrix profile has been applied where there is one. */
export function colourOf(image: Image): { isPlain: boolean; matrix?: MatrixProfile } {
  if (image.format !== 'uchar' || image.interpretation !== 'srgb')
    return { isPlain: image.format === 'uchar' && image.bands === 1 };
  const icc = profileToApply(image);
  const matrix = icc && readMatrixProfile(icc);
  return { isPlain: !icc || matrix !== undefined, matrix };
}

/** libvips shrinks as it decodes, so the whole picture is never in memory. */
function resizeTo({ width, height }: Size): (image: Image) => Image {
  return (image) =>
    image.width === width && image.height === height
      ? image
      : image.resize(width / image.width, { vscale: height / image.height });
}

/** Only JPEG's loader reads no further ahead than the 16 rows that it is asked for, and so can go on from there. */
function isJpeg(image: Image): boolean {
  return hasField(image, 'vips-loader') && image.getString('vips-loader').startsWith('jpeg');
}

/** WASM memory never shrinks, and a whole photo in one block of it would cost hundreds of megabytes over a batch. */
function readInStrips(image: Image, picture: Raster): Raster {
  const { width, height, bands } = image;
  const rows = 16 * Math.ceil(STRIP_SIZE / (16 * width * bands));
  for (let top = 0; top < height; top += rows) {
    using strip = image.crop(0, top, width, Math.min(rows, height - top));
    const pixels = strip.writeToMemory() as Uint8Array<ArrayBuffer>;
    picture.data.set(pixels, top * width * bands);
    freeNow(pixels.buffer);
  }
  return picture;
}

function onWhite(image: Image): Image {
  if (!image.hasAlpha()) return image;
  const paper = image.interpretation === 'cmyk' ? 0 : image.format === 'ushort' ? 65535 : 255;
  return image.flatten({ background: [paper] });
}

function toSrgb(image: Image): Image {
  if (image.bands < 3) return image.format === 'uchar' ? image : image.colourspace('b-w');
  if (profileToApply(image)) {
    try {
      return image.iccTransform('srgb', { embedded: true, depth: 8, intent: 'perceptual' });
    } catch {
      // Viewers ignore a profile that is broken or does not fit the picture.
    }
  }
  return image.interpretation === 'srgb' && image.format === 'uchar' ? image : image.colourspace('srgb');
}

function profileToApply(image: Image): Buffer | undefined {
  const profile = hasField(image, 'icc-profile-data') ? Buffer.from(image.getBlob('icc-profile-data')) : undefined;
  return profile && isSrgb(profile) ? undefined : profile;
}

/** A scanner may add an infrared channel. */
function withoutExtraBands(image: Image): Image {
  return image.bands === 1 || image.bands === 3 ? image : image.extractBand(0, { n: image.bands < 3 ? 1 : 3 });
}
