import type { Size } from '#shared/maths/geometry';
import { cv, type Mat } from '../../../../opencv';
import { Scope } from '../../../../opencv/scope';

/** Steps of blur in which it doubles, and the blur of each octave's first layer, in its own pixels. */
export const STEPS = 3;
export const FIRST_BLUR = 1.6;

/** What a picture has already. */
const OWN_BLUR = 0.5;

/** Pixels. A smaller octave has no room for a descriptor. */
const SMALLEST = 32;

/** The picture at one size, ever more blurred. */
export interface Octave extends Size {
  /** The picture's pixels to each of this octave's. */
  scale: number;
  layers: Float32Array[];
  /** Each layer taken from the next. */
  differences: Float32Array[];
}

export function scaleSpace(gray: Mat): Octave[] {
  using scope = new Scope();
  const blurOf = (layer: number): number => FIRST_BLUR * 2 ** (layer / STEPS);
  const blurred = (mat: Mat, from: number, to: number): Mat => {
    const result = scope.mat();
    cv.GaussianBlur(mat, result, new cv.Size(0, 0), Math.sqrt(to ** 2 - from ** 2));
    return result;
  };
  const levels = scope.mat();
  gray.convertTo(levels, cv.CV_32F, 1 / 255);

  const octaves: Octave[] = [];
  for (let first = blurred(levels, OWN_BLUR, FIRST_BLUR); Math.min(first.cols, first.rows) >= SMALLEST;) {
    const mats = [first];
    for (let layer = 1; layer < STEPS + 3; layer++)
      mats.push(blurred(mats[layer - 1], blurOf(layer - 1), blurOf(layer)));
    const layers = mats.map((mat) => mat.data32F.slice());
    const differences = mats.slice(1).map((mat, layer) => {
      const difference = scope.mat();
      cv.subtract(mat, mats[layer], difference);
      return difference.data32F.slice();
    });
    octaves.push({ width: first.cols, height: first.rows, scale: 2 ** octaves.length, layers, differences });
    first = scope.mat();
    cv.resize(mats[STEPS], first, new cv.Size(0, 0), 0.5, 0.5, cv.INTER_NEAREST);
  }
  return octaves;
}
