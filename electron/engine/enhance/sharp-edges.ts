import type { Raster } from '#shared/maths/raster';
import { filled, lighter, type Mask } from '../kernels/arithmetic';
import { dilate, luma } from '../kernels/basic';

/** An edge makes this step within three pixels, and that is this share of the step within `REACH` to each side. */
const STEP = { share: 0.035, levels: 2, ofWhole: 0.5 };
const REACH = 4;

/** The tangent of the most that a level or upright edge leans. */
const LEAN = 0.27;

/** Pixels. A straight edge goes on across a gap, where a shadow's edge or a letter crosses it. */
const BRIDGE = { leastRun: 8, gap: 45 };

/** Print changes abruptly and light gradually. A hard shadow's edge is sharp too, but seldom square with the page. */
export interface SharpEdges {
  all: Mask;
  square: Mask;
}

export function sharpEdges(blank: Raster): SharpEdges {
  const gray = luma(blank);
  const { width, height, data } = gray;
  const [all, level, upright] = [filled(gray, 0), filled(gray, 0), filled(gray, 0)];
  const stepAt = (at: number, apart: number): number => Math.abs(data[at + apart] - data[at - apart]);
  for (let y = REACH; y < height - REACH; y++) {
    for (let at = y * width + REACH; at < (y + 1) * width - REACH; at++) {
      const [across, down] = [stepAt(at, 1), stepAt(at, width)];
      const step = Math.max(across, down);
      if (step <= STEP.levels || step < STEP.share * data[at]) continue;
      if (step < STEP.ofWhole * stepAt(at, across > down ? REACH : REACH * width)) continue;
      all.data[at] = 255;
      if (Math.min(across, down) <= LEAN * step) (across > down ? upright : level).data[at] = 255;
    }
  }
  for (let y = 0; y < height; y++) bridge(level, y * width, 1, width);
  for (let x = 0; x < width; x++) bridge(upright, x, width, height);
  return { all: dilate(all, 1), square: dilate(lighter(level, upright), 1) };
}

/** Along one row or column, in place. */
function bridge({ data }: Mask, first: number, step: number, count: number): void {
  let [run, end] = [0, -Infinity];
  for (let index = 0; index < count; index++) {
    run = data[first + index * step] ? run + 1 : 0;
    if (run < BRIDGE.leastRun) continue;
    if (index - run - end <= BRIDGE.gap) while (end < index) data[first + end++ * step] = 255;
    end = index;
  }
}
