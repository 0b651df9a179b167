import type { Box, Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { subtract } from './arithmetic';
import { makePicture, RESULT, runKernel } from './kernels/call';
import { and, darkerBy, type Gap, type Mask } from './masks';
import { dilate, erode } from './morphology';

/** The connected parts of a mask. */
export interface Components extends Size {
  /** For each pixel, its region from 1, or 0 outside the mask. */
  labels: Int32Array;
  /** One more than the highest label. */
  count: number;
}

export function labelComponents({ width, height, data }: Mask, connectivity: 4 | 8 = 4): Components {
  const [parents, labels] = [{ workBytes: 4 * (Math.ceil(width / 2) * height + 1) }, new Int32Array(data.length)];
  const count = runKernel('labelComponents', [
    data,
    width,
    height,
    Number(connectivity === 8),
    parents,
    { out: labels },
  ]);
  return { width, height, labels, count };
}

export function maskOf({ width, height, labels, count }: Components, isChosen: (label: number) => boolean): Mask {
  const chosen = new Uint8Array(count).map((_, label) => (label > 0 && isChosen(label) ? 255 : 0));
  return makePicture('lookUpLabels', { width, height, channels: 1 }, [labels, labels.length, chosen, RESULT]);
}

/** For each region, how many of its pixels are set in the mask. */
export function countIn({ labels, count }: Components, { data }: Mask): Uint32Array {
  const counts = new Uint32Array(count);
  runKernel('countLabels', [labels, data.length, data, { inOut: counts }]);
  return counts;
}

/** The bounding box of each component. That of label 1 comes first. */
export function boundingBoxes({ width, height, labels, count }: Components): Box[] {
  const [lefts, tops, rights, bottoms] = [width, height, 0, 0].map((start) => new Int32Array(count).fill(start));
  for (let y = 0, pixel = 0; y < height; y++) {
    for (let x = 0; x < width; x++, pixel++) {
      const label = labels[pixel];
      if (label === 0) continue;
      lefts[label] = Math.min(lefts[label], x);
      tops[label] = Math.min(tops[label], y);
      rights[label] = Math.max(rights[label], x + 1);
      bottoms[label] = y + 1;
    }
  }
  return Array.from(lefts, (x, label): Box => [x, tops[label], rights[label] - x, bottoms[label] - tops[label]]).slice(
    1,
  );
}

/** The connected parts of a mask that have a pixel in `seeds`. */
export function touching(mask: Mask, seeds: Mask): Mask {
  const regions = labelComponents(mask);
  const counts = countIn(regions, seeds);
  return maskOf(regions, (label) => counts[label] > 0);
}

/** For each region, the mean level of a grey picture. */
export function meanIn({ labels, count }: Components, { data }: Raster): Float32Array {
  const [sums, areas] = [new Float32Array(count), new Uint32Array(count)];
  for (let pixel = 0; pixel < data.length; pixel++) {
    if (labels[pixel] === 0) continue;
    sums[labels[pixel]] += data[pixel];
    areas[labels[pixel]]++;
  }
  return sums.map((total, label) => total / (areas[label] || 1));
}

/** For each region, the share of its outline across which the picture makes the step within five pixels. */
export function steepShares(regions: Components, mask: Mask, picture: Raster, step: Gap): Float32Array {
  const outlines = subtract(mask, erode(mask, 1));
  const lengths = countIn(regions, outlines);
  const steep = countIn(regions, and(outlines, darkerBy(erode(picture, 2), dilate(picture, 2), step)));
  return Float32Array.from(steep, (count, label) => count / (lengths[label] || 1));
}
