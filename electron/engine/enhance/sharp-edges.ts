import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { unstack } from '../../imaging/crop';
import { makePicture, RESULT } from '../../imaging/kernels/call';
import { or, type Mask } from '../../imaging/masks';
import { dilate } from '../../imaging/morphology';

/** A sharp edge steps by `share` and `levels` within three pixels, and by `ofWhole` of the step within `REACH`. */
const STEP = { share: 0.035, levels: 2, ofWhole: 0.5 };
const REACH = 4;

/** The largest slope at which an edge still counts as horizontal or vertical. */
const LEAN = 0.27;

/** In pixels. Runs of `leastRun` are joined across a `gap`, where a shadow's edge or a letter crosses them. */
const BRIDGE = { leastRun: 8, gap: 45 };

/** Ink changes abruptly and light gradually. A hard shadow's edge is sharp too, but seldom axis-aligned. */
export interface SharpEdges {
  all: Mask;
  axisAligned: Mask;
}

export function sharpEdges(background: Raster): SharpEdges {
  const { width, height, data } = luma(background);
  const rules = [STEP.levels, STEP.share, STEP.ofWhole, REACH, LEAN, BRIDGE.leastRun, BRIDGE.gap];
  const masks = makePicture('sharpEdges', { width, height: 3 * height, channels: 1 }, [
    data,
    width,
    height,
    ...rules,
    RESULT,
  ]);
  const [all, horizontal, vertical] = unstack(masks, 3);
  return { all: dilate(all, 1), axisAligned: dilate(or(horizontal, vertical), 1) };
}
