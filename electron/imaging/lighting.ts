import type { Raster } from '#shared/maths/raster';
import { makePicture, RESULT } from './kernels/call';

/** The entry of the kernel's tone table for a pixel that is exactly as bright as its light. */
const PAPER_ENTRY = 512;

export interface Correction {
  /** What bare paper looks like at each place: a picture no larger than the one corrected, with the same channels. */
  light: Raster;
  /** How far under the light black lies at each place, in 256ths of it: a picture like `light`. All the way, if none. */
  depth?: Raster;
  /** From a pixel's brightness, with paper at 1, to its result, with white at 1. */
  curve: (reflectance: number) => number;
  /** Detail is a pixel's difference from its four neighbours this many pixels away. */
  radius: number;
  /** Detail up to this many levels is noise, and is smoothed. */
  grain: number;
  /** How much of the stronger detail is added, from -1 to 2. */
  sharpen: number;
}

/** Denoises, sharpens, evens out the light and applies the tone curve, in one pass. */
export function correctLighting(picture: Raster, correction: Correction): Raster {
  const { light, depth, curve, radius, grain, sharpen } = correction;
  const { width, height, channels, data } = picture;
  const table = new Uint8ClampedArray(2 * PAPER_ENTRY).map((_, entry) => 255 * curve(entry / PAPER_ENTRY));
  const work = { workBytes: 13 * ((width + 2 * radius) * channels + 64) };
  // prettier-ignore
  return makePicture('correctLighting', picture, [
    data, width, height, channels, light.data, depth?.data ?? 0, light.width, light.height,
    table, radius, grain, sharpen, work, RESULT,
  ]);
}

/** The picture under even light, with paper at 255. */
export function divide(picture: Raster, light: Raster): Raster {
  return correctLighting(picture, { light, curve: (reflectance) => reflectance, radius: 1, grain: 0, sharpen: 0 });
}

/** By what share of its light each pixel is darker, from 0 to 255. */
export function darknessUnder(picture: Raster, light: Raster): Raster {
  return correctLighting(picture, { light, curve: (reflectance) => 1 - reflectance, radius: 1, grain: 0, sharpen: 0 });
}
