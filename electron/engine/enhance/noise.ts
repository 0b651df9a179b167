import type { Raster } from '#shared/maths/raster';

const SAMPLES = 20_000;

/** In grey levels. A higher estimate comes from fine text, not noise. */
const MOST_NOISE = 6;

/** The distance within a pair of pixels. Demosaicing and JPEG correlate nearer ones. */
const APART = 3;

/** The standard deviation of grain and noise, from the smaller half of pixel differences, which excludes text. */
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
