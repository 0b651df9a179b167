import type { Features } from '.';

/** Lowe's ratio test. It rejects a match to one of many identical bubbles, whose runner-up is just as near. */
const RATIO = 0.82;

/** Indexes into the two sets of points. */
export type Match = readonly [wanted: number, found: number];

/** Brute-force nearest-neighbour matching with the ratio test. No point is used twice. */
export function matchFeatures(wanted: Features, found: Features): Match[] {
  if (wanted.points.length === 0 || found.points.length < 2) return [];
  const length = wanted.descriptors.length / wanted.points.length;
  const measure = wanted.descriptors instanceof Int32Array ? hamming : euclidean;
  const claims = new Map<number, { by: number; distance: number }>();
  for (let by = 0; by < wanted.points.length; by++) {
    let [nearest, least, runnerUp] = [0, Infinity, Infinity];
    for (let other = 0; other < found.points.length; other++) {
      const distance = measure(wanted.descriptors, by * length, found.descriptors, other * length, length);
      if (distance >= runnerUp) continue;
      runnerUp = Math.max(distance, least);
      if (distance < least) [nearest, least] = [other, distance];
    }
    const rival = claims.get(nearest)?.distance ?? Infinity;
    if (least < RATIO * runnerUp && least < rival) claims.set(nearest, { by, distance: least });
  }
  return [...claims].map(([index, { by }]) => [by, index]);
}

type Rows = Features['descriptors'];

/** Several times faster than OpenCV.js's matcher, which counts bits a byte at a time. */
function hamming(a: Rows, aStart: number, b: Rows, bStart: number, length: number): number {
  let count = 0;
  for (let word = 0; word < length; word++) {
    let bits = a[aStart + word] ^ b[bStart + word];
    bits = (bits - ((bits >>> 1) & 0x55555555)) | 0;
    bits = (bits & 0x33333333) + ((bits >>> 2) & 0x33333333);
    count += Math.imul((bits + (bits >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
  }
  return count;
}

function euclidean(a: Rows, aStart: number, b: Rows, bStart: number, length: number): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += (a[aStart + at] - b[bStart + at]) ** 2;
  return Math.sqrt(sum);
}
