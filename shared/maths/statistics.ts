export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** 0 if there are none. */
export function mean(values: Iterable<number> & ArrayLike<number>): number {
  return values.length > 0 ? sum(values) / values.length : 0;
}

export function median(values: ArrayLike<number>): number {
  return quantile(values, 0.5);
}

/** The value under which `share` of them lie, or 0 if there are none. */
export function quantile(values: ArrayLike<number>, share: number): number {
  if (values.length === 0) return 0;
  const rank = Math.min(values.length - 1, Math.floor(share * values.length));
  return values instanceof Uint8Array ? byteAtRank(values, rank) : new Float64Array(values).sort()[rank];
}

/** Counting is much faster than sorting a picture. */
function byteAtRank(bytes: Uint8Array, rank: number): number {
  const counts = new Uint32Array(256);
  for (let at = 0; at < bytes.length; at++) counts[bytes[at]]++;
  let left = rank;
  return counts.findIndex((count) => (left -= count) < 0);
}

/** At most so many of the items, at even steps. */
export function spread<Item>(items: readonly Item[], most: number): Item[] {
  return items.filter((_, index) => index % Math.ceil(items.length / most) === 0);
}

export interface Vote {
  value: number;
  weight: number;
}

export function weightedMedian(votes: readonly Vote[]): number | null {
  let left = sum(votes.map(({ weight }) => weight)) / 2;
  return votes.toSorted((a, b) => a.value - b.value).find(({ weight }) => (left -= weight) <= 0)?.value ?? null;
}

/** Of `from`, `from + step` and so on up to `to`, the one with the highest score. */
export function bestOf(from: number, to: number, step: number, score: (value: number) => number): number {
  let best = { value: from, score: -Infinity };
  for (let value = from; value <= to + step / 2; value += step) {
    const own = score(value);
    if (own > best.score) best = { value, score: own };
  }
  return best.value;
}

/** How far from the middle of three samples a parabola through them turns. */
export function summit(before: number, own: number, after: number): number {
  return (before - after) / (2 * (before - 2 * own + after)) || 0;
}
