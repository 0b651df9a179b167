import type { Size } from '#shared/maths/geometry';
import { cv, type Mat } from '../../../../opencv';
import { Scope } from '../../../../opencv/scope';

/** The layers over which sigma doubles, and the sigma of each octave's first layer, in its own pixels. */
export const INTERVALS = 3;
export const BASE_SIGMA = 1.6;

/** The blur that the input is assumed to have already. */
const INPUT_SIGMA = 0.5;

/** An octave with a side of fewer pixels has no room for a descriptor. */
const MIN_SIDE = 32;

/** The picture at one size, under Gaussians of growing sigma. */
export interface Octave extends Size {
  /** The picture's pixels to each of this octave's. */
  scale: number;
  layers: Float32Array[];
  /** The differences of Gaussians between neighbouring layers. */
  differences: Float32Array[];
}

export function scaleSpace(gray: Mat): Octave[] {
  using scope = new Scope();
  const sigmaOf = (layer: number): number => BASE_SIGMA * 2 ** (layer / INTERVALS);
  const blurred = (mat: Mat, from: number, to: number): Mat => {
    const result = scope.mat();
    cv.GaussianBlur(mat, result, new cv.Size(0, 0), Math.sqrt(to ** 2 - from ** 2));
    return result;
  };
  const levels = scope.mat();
  gray.convertTo(levels, cv.CV_32F, 1 / 255);

  const octaves: Octave[] = [];
  for (let first = blurred(levels, INPUT_SIGMA, BASE_SIGMA); Math.min(first.cols, first.rows) >= MIN_SIDE;) {
    const mats = [first];
    for (let layer = 1; layer < INTERVALS + 3; layer++)
      mats.push(blurred(mats[layer - 1], sigmaOf(layer - 1), sigmaOf(layer)));
    const layers = mats.map((mat) => mat.data32F.slice());
    const differences = mats.slice(1).map((mat, layer) => {
      const difference = scope.mat();
      cv.subtract(mat, mats[layer], difference);
      return difference.data32F.slice();
    });
    octaves.push({ width: first.cols, height: first.rows, scale: 2 ** octaves.length, layers, differences });
    first = scope.mat();
    cv.resize(mats[INTERVALS], first, new cv.Size(0, 0), 0.5, 0.5, cv.INTER_NEAREST);
  }
  return octaves;
}
