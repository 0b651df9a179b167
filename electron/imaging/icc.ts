import { clamp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { runKernel } from './kernels/call';

/** The kernel's fixed-point 1 for linear light. Its sums have 16 bits, so they span four of these. */
const ONE = 2 ** 14;

/** A sum of 0 stands for this much light below black. ProPhoto RGB needs just over 1. */
const BELOW_BLACK = 1.5;

/** For red, green and blue: the curve from a level to linear light, both from 0 to 1, and the primary in linear sRGB. */
export type MatrixProfile = readonly { toLinear: (level: number) => number; primary: readonly number[] }[];

let srgbCurve: Uint8ClampedArray | undefined;

/** Whether every colour of the profile lies within the span of the kernel's sums. */
export function canConvert(profile: MatrixProfile): boolean {
  return [0, 1, 2].every((channel) => {
    const shares = profile.map(({ primary }) => primary[channel]);
    const [taken, given] = [-1, 1].map((sign) => sum(shares.map((share) => Math.max(0, sign * share))));
    return Math.max(taken, given - 1) < 0.99 * BELOW_BLACK;
  });
}

/** Converts an RGB picture to sRGB, in place. */
export function convertColours(picture: Raster, profile: MatrixProfile): Raster {
  srgbCurve ??= curveOfSums();
  const lights = new BigInt64Array(3 * 256);
  profile.forEach(({ toLinear, primary }, channel) => {
    for (let level = 0; level < 256; level++) {
      const light = clamp(toLinear(level / 255) || 0, 0, 1);
      const [red, green, blue] = primary.map((share) => Math.round(ONE * (share * light + BELOW_BLACK / 3)));
      lights[256 * channel + level] = BigInt(red + 2 ** 16 * green + 2 ** 32 * blue);
    }
  });
  runKernel('convertColours', [{ inOut: picture.data }, picture.width * picture.height, lights, srgbCurve]);
  return picture;
}

function curveOfSums(): Uint8ClampedArray {
  const [curve, black] = [new Uint8ClampedArray(4 * ONE), BELOW_BLACK * ONE];
  for (let light = 0; light < ONE; light++) curve[black + light] = 255 * encodeSrgb(light / ONE);
  return curve.fill(255, black + ONE);
}

function encodeSrgb(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
}
