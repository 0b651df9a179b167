import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';

import { darker, darkerBy, subtract, type Gap, type Mask } from '../kernels/arithmetic';
import { dilate, erode } from '../kernels/basic';
import { callKernel, layOut, RESULT } from '../kernels/call';
import { claimScratch, resident } from '../kernels/scratch';

/** The connected parts of a mask. */
export interface Regions extends Size {
  /** For each pixel, its region from 1, or 0 outside the mask. */
  labels: Int32Array;
  /** One more than the highest label. */
  count: number;
}

export function regionsOf({ width, height, data }: Mask, connectivity: 4 | 8 = 4): Regions {
  const parents = { workBytes: 4 * (Math.ceil(width / 2) * height + 1) };
  const { kernels, numbers, result } = layOut(
    [data, width, height, Number(connectivity === 8), parents, RESULT],
    4 * data.length,
  );
  const count = kernels.labelRegions(...numbers);
  const labels = new Int32Array(kernels.memory.buffer, result, data.length);
  return {
    width,
    height,
    labels: kernels === resident && claimScratch(labels.byteLength) ? labels : labels.slice(),
    count,
  };
}

export function maskOf({ width, height, labels, count }: Regions, isChosen: (label: number) => boolean): Mask {
  const chosen = new Uint8Array(count).map((_, label) => (label > 0 && isChosen(label) ? 255 : 0));
  return callKernel('lookUpLabels', { width, height, channels: 1 }, [labels, labels.length, chosen, RESULT]);
}

/** For each region, how many of its pixels are set in the mask. */
export function countIn({ labels, count }: Regions, { data }: Mask): Uint32Array {
  const { kernels, numbers } = layOut([labels, data.length, data, new Uint32Array(count)]);
  kernels.countLabels(...numbers);
  return new Uint32Array(kernels.memory.buffer, numbers[3], count).slice();
}

/** The connected parts of a mask that have a pixel in `seeds`. */
export function touching(mask: Mask, seeds: Mask): Mask {
  const regions = regionsOf(mask);
  const counts = countIn(regions, seeds);
  return maskOf(regions, (label) => counts[label] > 0);
}

/** For each region, the mean level of a grey picture. */
export function meanIn({ labels, count }: Regions, { data }: Raster): Float32Array {
  const [sums, areas] = [new Float32Array(count), new Uint32Array(count)];
  for (let pixel = 0; pixel < data.length; pixel++) {
    if (labels[pixel] === 0) continue;
    sums[labels[pixel]] += data[pixel];
    areas[labels[pixel]]++;
  }
  return sums.map((total, label) => total / (areas[label] || 1));
}

/** For each region, the share of its outline across which the picture makes the step within five pixels. */
export function steepShares(regions: Regions, mask: Mask, picture: Raster, step: Gap): Float32Array {
  const outlines = subtract(mask, erode(mask, 1));
  const lengths = countIn(regions, outlines);
  const steep = countIn(regions, darker(outlines, darkerBy(erode(picture, 2), dilate(picture, 2), step)));
  return Float32Array.from(steep, (count, label) => count / (lengths[label] || 1));
}
