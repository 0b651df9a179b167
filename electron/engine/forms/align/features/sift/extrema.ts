import { summit } from '#shared/maths/statistics';
import { isExtreme, isOnLine } from '../peaks';
import { FIRST_BLUR, STEPS, type Octave } from './scale-space';

/** Of a range of one. Weaker extrema are grain. */
const LEAST_CONTRAST = 0.01;

/** Pixels at an octave's edge in which nothing is looked for. */
const BORDER = 5;

/** A blob, in its octave's pixels. */
export interface Extremum {
  octave: Octave;
  layer: number;
  x: number;
  y: number;
  blur: number;
  contrast: number;
}

export function findExtrema(octave: Octave): Extremum[] {
  const { width, height, differences } = octave;
  const found: Extremum[] = [];
  for (let layer = 1; layer <= STEPS; layer++) {
    const [finer, own, coarser] = differences.slice(layer - 1);
    const stack = [own, finer, coarser];
    for (let y = BORDER; y < height - BORDER; y++) {
      for (let x = BORDER, at = y * width + x; x < width - BORDER; x++, at++) {
        if (Math.abs(own[at]) < LEAST_CONTRAST || !isExtreme(own[at], stack, at, width)) continue;
        const xx = own[at - 1] + own[at + 1] - 2 * own[at];
        const yy = own[at - width] + own[at + width] - 2 * own[at];
        const xy = (own[at + width + 1] - own[at + width - 1] - own[at - width + 1] + own[at - width - 1]) / 4;
        if (isOnLine(xx, yy, xy)) continue;
        const step = layer + summit(finer[at], own[at], coarser[at]);
        found.push({
          octave,
          layer,
          x: x + summit(own[at - 1], own[at], own[at + 1]),
          y: y + summit(own[at - width], own[at], own[at + width]),
          blur: FIRST_BLUR * 2 ** (step / STEPS),
          contrast: Math.abs(own[at]),
        });
      }
    }
  }
  return found;
}
