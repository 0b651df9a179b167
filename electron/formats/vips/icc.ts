import { LRUCache } from 'lru-cache';
import type { Raster } from '#shared/maths/raster';
import { convertColours, matrixProfileOf, type MatrixProfile } from '../../imaging/icc';
import { asBuffer } from '../reader';
import { hasField, imageOf, pipe, vips, vipsMessage, type Image } from '.';

export const EMBEDDED_PROFILE = { embedded: true, intent: 'perceptual' } as const;

/** Each channel from 0 to 255 by itself, and 6 × 6 × 6 mixtures. */
const RAMPS = rowOf(3 * 256, (pixel, channel) => (pixel >> 8 === channel ? pixel & 255 : 0));
const MIXTURES = rowOf(6 ** 3, (pixel, channel) => 51 * (Math.floor(pixel / 6 ** channel) % 6));

/** Levels by which the kernel may differ from Little CMS. */
const TOLERANCE = 2;

const measured = new LRUCache<string, { profile?: MatrixProfile }>({ max: 8 });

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

/**
 * A camera's profile is three curves and a matrix, which a kernel applies many times faster than Little CMS does in WASM.
 * Little CMS still reads the profile, and checks the result. Undefined for a profile of any other kind.
 */
export function asMatrixProfile(image: Image): MatrixProfile | undefined {
  if (image.format !== 'uchar' || image.interpretation !== 'srgb' || !needsProfile(image)) return undefined;
  const bytes = asBuffer(image.getBlob('icc-profile-data').slice());
  const known = measured.get(bytes.toString('latin1')) ?? { profile: measure(bytes) };
  measured.set(bytes.toString('latin1'), known);
  return known.profile;
}

function measure(bytes: Uint8Array): MatrixProfile | undefined {
  const tagged = (picture: Raster): Image => {
    const image = pipe(imageOf(picture), (plain) => plain.copy({ interpretation: vips.Interpretation.srgb }));
    image.setBlob('icc-profile-data', bytes);
    return image;
  };
  try {
    using lights = pipe(
      tagged(RAMPS),
      (image) => image.iccImport({ ...EMBEDDED_PROFILE, pcs: 'xyz' }),
      (image) => image.colourspace('scrgb'),
    );
    using wanted = pipe(tagged(MIXTURES), (image) => image.iccTransform('srgb', EMBEDDED_PROFILE));
    const [profile, levels] = [matrixProfileOf(lights.writeToMemory() as Float32Array), wanted.writeToMemory()];
    const { data } = convertColours({ ...MIXTURES, data: MIXTURES.data.slice() }, profile);
    return data.every((level, at) => Math.abs(level - levels[at]) <= TOLERANCE) ? profile : undefined;
  } catch (error) {
    if (vipsMessage(error) === undefined) throw error;
    return undefined;
  }
}

function rowOf(width: number, levelOf: (pixel: number, channel: number) => number): Raster {
  const data = new Uint8Array(3 * width).map((_, at) => levelOf(Math.floor(at / 3), at % 3));
  return { width, height: 1, channels: 3, data };
}
