import type { Size } from '#shared/geometry';
import { cv } from '../cv/opencv';
import { Scope } from '../cv/scope';
import type { Mask } from '../kernels/arithmetic';
import { callKernel, RESULT } from '../kernels/call';

/** The connected parts of a mask. */
export interface Regions extends Size {
  /** For each pixel, its region from 1, or 0 outside the mask. */
  labels: Int32Array;
  /** One more than the highest label. */
  count: number;
}

export function regionsOf(mask: Mask, connectivity: 4 | 8 = 4): Regions {
  using scope = new Scope();
  const labels = scope.mat();
  const count = cv.connectedComponents(scope.matOf(mask), labels, connectivity, cv.CV_32S);
  return { width: mask.width, height: mask.height, labels: labels.data32S.slice(), count };
}

export function maskOf({ width, height, labels, count }: Regions, isChosen: (label: number) => boolean): Mask {
  const chosen = new Uint8Array(count).map((_, label) => (label > 0 && isChosen(label) ? 255 : 0));
  return callKernel('lookUpLabels', { width, height, channels: 1 }, [labels, labels.length, chosen, RESULT]);
}

/** For each region, how many of its pixels are set in the mask. */
export function countIn({ labels, count }: Regions, { data }: Mask): Uint32Array {
  const counts = new Uint32Array(count);
  for (let pixel = 0; pixel < data.length; pixel++) if (data[pixel]) counts[labels[pixel]]++;
  return counts;
}
