import { longSide } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { resize } from '../../../imaging/resize';
import { bundledNetwork } from '../../network';

// These must match training/digits: the input's side, and the longer side of the ink in it.
const [SIDE, FIT] = [32, 26];

/** The likelihood of each digit from 0 to 9, for a picture that is cut tightly around one character. */
export async function digitLikelihoods(character: Raster): Promise<number[]> {
  const [width, height] = [character.width, character.height].map((side) =>
    Math.max(1, Math.round((FIT * side) / longSide(character))),
  );
  const small = resize(character, { width, height }, 'smooth').data;
  const darkest = Math.max(1, 255 - Math.min(...small));
  const [left, top] = [(SIDE - width) >> 1, (SIDE - height) >> 1];
  const data = new Float32Array(SIDE * SIDE);
  small.forEach((level, at) => {
    data[(top + Math.floor(at / width)) * SIDE + left + (at % width)] = (255 - level) / darkest;
  });
  const network = await bundledNetwork('digits');
  // The last is that of no digit, such as one that is struck out.
  return Array.from(network({ width: SIDE, height: SIDE, channels: 1, data }).subarray(0, 10));
}
