import type { Raster } from '#shared/maths/raster';
import { runKernel } from './kernels/call';

/** The kernel's fixed-point 1 for linear light, and the entry of its curve for that. */
const [ONE, LAST_ENTRY] = [2 ** 20, 2 ** 14];

/** For each level of each channel, the linear sRGB that it adds to a pixel, laid out for the kernel. */
export type MatrixProfile = Int32Array;

let srgbCurve: Uint8ClampedArray | undefined;

/** `lights` are the linear sRGB of pure red at each of its 256 levels, then of green, and then of blue. */
export function matrixProfileOf(lights: Float32Array): MatrixProfile {
  return new Int32Array(4 * 3 * 256).map((_, at) => {
    const [entry, channel] = [at >> 2, at & 3];
    // Each of the three includes the light of black, which must count once.
    return channel === 3 ? 0 : Math.round(ONE * (lights[3 * entry + channel] - (2 / 3) * lights[channel]));
  });
}

/** Converts an RGB picture to sRGB, in place. */
export function convertColours(picture: Raster, profile: MatrixProfile): Raster {
  srgbCurve ??= new Uint8ClampedArray(LAST_ENTRY + 1).map((_, entry) => 255 * encodeSrgb((entry + 0.5) / LAST_ENTRY));
  runKernel('convertColours', [{ inOut: picture.data }, picture.width * picture.height, profile, srgbCurve]);
  return picture;
}

function encodeSrgb(light: number): number {
  return light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055;
}
