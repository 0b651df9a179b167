import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { unstack } from '../../imaging/crop';
import { makePicture, RESULT } from '../../imaging/kernels/call';
import { or, type Mask } from '../../imaging/masks';
import { dilate } from '../../imaging/morphology';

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
  const { width, height, data } = luma(blank);
  const rules = [STEP.levels, STEP.share, STEP.ofWhole, REACH, LEAN, BRIDGE.leastRun, BRIDGE.gap];
  const masks = makePicture('sharpEdges', { width, height: 3 * height, channels: 1 }, [
    data,
    width,
    height,
    ...rules,
    RESULT,
  ]);
  const [all, level, upright] = unstack(masks, 3);
  return { all: dilate(all, 1), square: dilate(or(level, upright), 1) };
}
