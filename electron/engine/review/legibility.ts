import type { Raster } from '#shared/maths/raster';
import { median } from '#shared/maths/statistics';
import type { PageInfo } from '#shared/page/original';
import type { Doubt } from '#shared/page/review';
import { histogramOf, percentile } from '../../imaging/histogram';
import type { Strip } from '../ink/strips';

/** Pixels of the original. Letters whose bodies are lower than this cannot be told apart. */
const LEAST_HEIGHT = 3.75;

/** Print is a blur if it changes, from one pixel of a strip to the next, by less than this share of its contrast. */
const LEAST_CRISPNESS = 0.1;

/** A line or two may be a stamp or a logo, and say nothing about the page. */
const LEAST_STRIPS = 3;

/** Whether most of the print is too small or too blurred to read. */
export function illegibility(strips: readonly Strip[], { enlargement = 1 }: PageInfo): Doubt[] {
  if (strips.length < LEAST_STRIPS) return [];
  const height = median(strips.map(({ lineHeight }) => lineHeight)) / enlargement;
  const crispness = median(strips.map(({ picture }) => crispnessOf(picture)));
  if (crispness >= LEAST_CRISPNESS && height >= LEAST_HEIGHT) return [];
  return [{ reason: height < LEAST_HEIGHT ? 'too-small' : 'blurred', places: [] }];
}

/** Along the line's body, where blur runs the letters together. Three rows are summed, to quieten the noise. */
function crispnessOf({ width, height, data }: Raster): number {
  const steps = new Uint32Array(256);
  const level = (at: number): number => (data[at - width] + data[at] + data[at + width]) / 3;
  for (let y = Math.round(0.375 * height); y <= 0.625 * height; y += 2) {
    for (let at = y * width + 2; at < (y + 1) * width; at++) steps[Math.round(Math.abs(level(at) - level(at - 2)))]++;
  }
  const levels = histogramOf(data);
  return percentile(steps, 0.9) / 2 / (percentile(levels, 0.97) - percentile(levels, 0.03) || 1);
}
