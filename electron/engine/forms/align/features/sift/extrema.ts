import { summit } from '#shared/maths/statistics';
import { isExtremum, isOnEdge } from '../peaks';
import { BASE_SIGMA, INTERVALS, type Octave } from './scale-space';

/** The contrast threshold, for levels from 0 to 1. Weaker extrema are grain. */
const MIN_CONTRAST = 0.01;

/** This many pixels at an octave's edge are not searched. */
const BORDER = 5;

/** An extremum of the difference of Gaussians, in its octave's pixels. */
export interface Extremum {
  octave: Octave;
  layer: number;
  x: number;
  y: number;
  sigma: number;
  contrast: number;
}

export function findExtrema(octave: Octave): Extremum[] {
  const { width, height, differences } = octave;
  const found: Extremum[] = [];
  for (let layer = 1; layer <= INTERVALS; layer++) {
    const [finer, own, coarser] = differences.slice(layer - 1);
    const stack = [own, finer, coarser];
    for (let y = BORDER; y < height - BORDER; y++) {
      for (let x = BORDER, at = y * width + x; x < width - BORDER; x++, at++) {
        if (Math.abs(own[at]) < MIN_CONTRAST || !isExtremum(own[at], stack, at, width)) continue;
        const xx = own[at - 1] + own[at + 1] - 2 * own[at];
        const yy = own[at - width] + own[at + width] - 2 * own[at];
        const xy = (own[at + width + 1] - own[at + width - 1] - own[at - width + 1] + own[at - width - 1]) / 4;
        if (isOnEdge(xx, yy, xy)) continue;
        const step = layer + summit(finer[at], own[at], coarser[at]);
        found.push({
          octave,
          layer,
          x: x + summit(own[at - 1], own[at], own[at + 1]),
          y: y + summit(own[at - width], own[at], own[at + width]),
          sigma: BASE_SIGMA * 2 ** (step / INTERVALS),
          contrast: Math.abs(own[at]),
        });
      }
    }
  }
  return found;
}
