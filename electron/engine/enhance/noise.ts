import type { Raster } from '#shared/maths/raster';

const SAMPLES = 20_000;

/** Levels. What seems noisier is fine print. */
const MOST_NOISE = 6;

/** Pixels between the two of a pair: demosaicing and JPEG make nearer ones alike. */
const APART = 3;

/**
 * The standard deviation of the paper's grain and the sensor's noise, in levels. It goes by the smaller half of the
 * differences within pairs of pixels, which print does not reach.
 */
export function noiseOf({ channels, data }: Raster): number {
  const counts = new Uint32Array(256);
  const step = Math.floor(data.length / SAMPLES) | 1;
  let total = 0;
  for (let at = APART * channels; at < data.length; at += step, total++) {
    counts[Math.abs(data[at] - data[at - APART * channels])]++;
  }
  let [left, sum] = [total / 2, 0];
  for (let difference = 0; left > 0; left -= counts[difference++])
    sum += difference * Math.min(left, counts[difference]);
  // For Gaussian noise, the smaller half of the differences has a mean of 0.46 deviations.
  return total === 0 ? 0 : Math.min(MOST_NOISE, sum / (total / 2) / 0.46);
}
