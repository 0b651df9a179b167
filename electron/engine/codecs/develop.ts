import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { claimScratch } from '../kernels/scratch';
import { asBuffer } from './decoder';
import { freeNow } from './free-now';
import { turnedSize, turnUpright } from './orientation';
import { hasField, pipe, type Image } from './vips';

/** Bytes. */
const STRIP_SIZE = 4e6;

/** Turns an image as its file stores it into a picture as a viewer shows it, at `size`. Frees the image. */
export function develop(stored: Image, size: Size, orientation = 1): Raster {
  const { width, height } = turnedSize(size, orientation);
  const inStrips = isJpeg(stored) && stored.width === width && stored.height === height;
  using image = pipe(stored, onWhite, resizeTo({ width, height }), toSrgb, withoutExtraBands);
  const data = inStrips ? readInStrips(image) : (image.writeToMemory() as Uint8Array);
  return turnUpright({ width, height, channels: image.bands === 1 ? 1 : 3, data }, orientation);
}

export function resizeTo({ width, height }: Size): (image: Image) => Image {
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
function readInStrips(image: Image): Uint8Array {
  const { width, height, bands } = image;
  const data = claimScratch(width * height * bands) ?? new Uint8Array(width * height * bands);
  const rows = 16 * Math.ceil(STRIP_SIZE / (16 * width * bands));
  for (let top = 0; top < height; top += rows) {
    using strip = image.crop(0, top, width, Math.min(rows, height - top));
    const pixels = strip.writeToMemory() as Uint8Array<ArrayBuffer>;
    data.set(pixels, top * width * bands);
    freeNow(pixels.buffer);
  }
  return data;
}

function onWhite(image: Image): Image {
  if (!image.hasAlpha()) return image;
  const paper = image.interpretation === 'cmyk' ? 0 : image.format === 'ushort' ? 65535 : 255;
  return image.flatten({ background: [paper] });
}

function toSrgb(image: Image): Image {
  if (image.bands < 3) return image.format === 'uchar' ? image : image.colourspace('b-w');
  if (needsProfile(image)) {
    try {
      return image.iccTransform('srgb', { embedded: true, depth: 8, intent: 'perceptual' });
    } catch {
      // Viewers ignore a profile that is broken or does not fit the picture.
    }
  }
  return image.interpretation === 'srgb' && image.format === 'uchar' ? image : image.colourspace('srgb');
}

/** Most profiles are sRGB itself, and applying one takes as long as decoding. */
export function needsProfile(image: Image): boolean {
  if (!hasField(image, 'icc-profile-data')) return false;
  const profile = asBuffer(image.getBlob('icc-profile-data'));
  const description = profile.indexOf('desc', 128);
  if (description < 0 || description + 12 > profile.length) return true;
  const [start, length] = [profile.readUInt32BE(description + 4), profile.readUInt32BE(description + 8)];
  const name = profile.toString('latin1', start, start + length).replaceAll('\0', '');
  return !name.includes('sRGB') || /linear|gamut|transfer/i.test(name);
}

/** A scanner may add an infrared channel. */
function withoutExtraBands(image: Image): Image {
  return image.bands === 1 || image.bands === 3 ? image : image.extractBand(0, { n: image.bands < 3 ? 1 : 3 });
}
