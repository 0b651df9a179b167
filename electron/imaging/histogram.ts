import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';

/** How often each of the 256 levels occurs. */
type Histogram = Uint32Array;

/** Counts every `step`th value. A step that is a prime above 3 visits every channel and every column. */
export function histogramOf(values: Uint8Array, step = 1): Histogram {
  const counts = new Uint32Array(256);
  for (let at = 0; at < values.length; at += step) counts[values[at]]++;
  return counts;
}

/** The least level at or under which `share` of the values lie. */
export function percentile(counts: Histogram, share: number): number {
  let left = share * sum(counts);
  return Math.max(
    0,
    counts.findIndex((count) => (left -= count) <= 0),
  );
}

/** The share of the values that are at least `level`. */
export function shareFrom(counts: Histogram, level: number): number {
  return sum(counts.subarray(level)) / (sum(counts) || 1);
}

/** Otsu's threshold: the last level of the lower of the two classes that differ most. */
export function otsu(counts: Histogram): number {
  const total = sum(counts);
  const grandSum = counts.reduce((levels, count, level) => levels + count * level, 0);
  let [lower, lowerSum, best, bestLevel] = [0, 0, 0, 0];
  counts.forEach((count, level) => {
    lower += count;
    lowerSum += count * level;
    const separation = (lowerSum * total - grandSum * lower) ** 2 / (lower * (total - lower));
    if (separation > best && lower < total) [best, bestLevel] = [separation, level];
  });
  return bestLevel;
}

export function channelPercentiles({ channels, data }: Raster, share: number): number[] {
  return Array.from({ length: channels }, (_, channel) =>
    percentile(histogramOf(data.subarray(channel), 7 * channels), share),
  );
}
