import { bounds, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { countIn, labelComponents, maskOf, meanIn } from '../../../imaging/components';
import { not, threshold, type Mask } from '../../../imaging/masks';
import { convexHull } from '../shapes';

/** Levels by which two parts of one ground may differ, where something long has parted them. */
const SAME_GROUND = 6;
/** Of the picture's rim: what the ground must reach. Less, and the picture is of one thing. */
const LEAST_RIM = 0.3;

/** Something that is not ground. */
export interface Thing {
  hull: Point[];
  /** Pixels. */
  area: number;
}

export interface Scene {
  ground: Mask;
  /** The ground's mean level. */
  level: number;
  things: Thing[];
}

/**
 * The ground is the smooth region with the most of the picture's rim. `steps` says how much each pixel differs from its
 * neighbours, and from `edge` on that parts two regions. Nothing if the picture has no ground.
 */
export function sceneOf(gray: Raster, steps: Raster, edge: number): Scene | undefined {
  const smooth = labelComponents(not(threshold(steps, edge)));
  const rim = countIn(smooth, rimOf(gray));
  const main = rim.reduce((best, count, label) => (label > 0 && (best === 0 || count > rim[best]) ? label : best), 0);
  if (main === 0 || rim[main] < LEAST_RIM * 2 * (gray.width + gray.height)) return undefined;
  const levels = meanIn(smooth, gray);
  const ground = maskOf(smooth, (label) => rim[label] > 0 && Math.abs(levels[label] - levels[main]) <= SAME_GROUND);
  return { ground, level: levels[main], things: thingsIn(not(ground)) };
}

export function extentOf({ hull }: Thing): number {
  return Math.max(...bounds(hull).slice(2));
}

function rimOf({ width, height }: Raster): Mask {
  const data = new Uint8Array(width * height).fill(255);
  for (let y = 1; y < height - 1; y++) data.fill(0, y * width + 1, (y + 1) * width - 1);
  return { width, height, channels: 1, data };
}

function thingsIn(mask: Mask): Thing[] {
  const { width, height, labels, count } = labelComponents(mask, 8);
  const things = Array.from({ length: count }, () => ({ ends: [] as Point[], area: 0 }));
  for (let y = 0; y < height; y++) {
    for (let x = 0, start = 0, at = y * width; x < width; x++, at++) {
      if (x + 1 < width && labels[at + 1] === labels[at]) continue;
      if (labels[at] > 0) {
        things[labels[at]].ends.push([start + 0.5, y + 0.5], [x + 0.5, y + 0.5]);
        things[labels[at]].area += x + 1 - start;
      }
      start = x + 1;
    }
  }
  return things.slice(1).map(({ ends, area }) => ({ hull: convexHull(ends), area }));
}
