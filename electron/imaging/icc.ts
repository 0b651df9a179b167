import type { Raster } from '#shared/maths/raster';
import { runKernel } from './kernels/call';

/** The kernel's fixed-point 1 for linear light, and the entry of its curve for that. */
const [ONE, LAST_ENTRY] = [2 ** 20, 2 ** 14];

/** For red, green and blue: the curve from a level to linear light, both from 0 to 1, and the primary in linear sRGB. */
export type MatrixProfile = readonly { toLinear: (level: number) => number; primary: readonly number[] }[];

let srgbCurve: Uint8ClampedArray | undefined;

/** Converts an RGB picture to sRGB, in place. */
export function convertColours(picture: Raster, profile: MatrixProfile): Raster {
  srgbCurve ??= new Uint8ClampedArray(LAST_ENTRY + 1).map((_, entry) => 255 * encodeSrgb((entry + 0.5) / LAST_ENTRY));
  const lights = new Int32Array(4 * 3 * 256);
  profile.forEach(({ toLinear, primary }, channel) => {
    for (let level = 0; level < 256; level++)
      lights.set(
        primary.map((share) => Math.round(ONE * share * toLinear(level / 255))),
        4 * (256 * channel + level),
      );
  });
  runKernel('convertColours', [{ inOut: picture.data }, picture.width * picture.height, lights, srgbCurve]);
  return picture;
}

function encodeSrgb(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
}
