import type { Raster } from '#shared/maths/raster';
import { median, quantile } from '#shared/maths/statistics';
import type { PageInfo } from '#shared/page/original';
import type { Doubt } from '#shared/page/review';
import { histogramOf, percentile } from '../../imaging/histogram';
import type { Strip } from '../ink/strips';

/** In pixels of the original. Letters whose bodies are lower than this cannot be told apart. */
const LEAST_HEIGHT = 3.5;

/** The page is judged by this share of its lines, the smallest. On a receipt, large headings outnumber the prices. */
const SMALL_LINES = 0.3;

/** Text is blurred if its gradient, for each pixel of a strip, is less than this share of its contrast. */
const LEAST_SHARPNESS = 0.1;

/** A line or two may be a stamp or a logo, and say nothing about the page. */
const LEAST_STRIPS = 3;

/** Whether much of the text is too small or too blurred to read. */
export function illegibility(strips: readonly Strip[], { enlargement = 1 }: PageInfo): Doubt[] {
  if (strips.length < LEAST_STRIPS) return [];
  const heights = strips.map(({ lineHeight }) => lineHeight / enlargement);
  const height = quantile(heights, SMALL_LINES);
  const sharpness = median(strips.map(({ picture }) => sharpnessOf(picture)));
  if (sharpness >= LEAST_SHARPNESS && height >= LEAST_HEIGHT) return [];
  return [{ reason: height < LEAST_HEIGHT ? 'too-small' : 'blurred', places: [] }];
}

/** The 90th percentile of the horizontal gradient, over the contrast. Three rows are averaged against noise. */
function sharpnessOf({ width, height, data }: Raster): number {
  const gradients = new Uint32Array(256);
  const level = (at: number): number => (data[at - width] + data[at] + data[at + width]) / 3;
  for (let y = Math.round(0.375 * height); y <= 0.625 * height; y += 2) {
    for (let at = y * width + 2; at < (y + 1) * width; at++)
      gradients[Math.round(Math.abs(level(at) - level(at - 2)))]++;
  }
  const levels = histogramOf(data);
  return percentile(gradients, 0.9) / 2 / (percentile(levels, 0.97) - percentile(levels, 0.03) || 1);
}
