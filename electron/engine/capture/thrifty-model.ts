import type { Raster } from '#shared/maths/raster';
import { resize } from '../../imaging/resize';
import { MAP_SIDE, type PageModel, type Prediction } from '../detect/model';

/** Levels by which a cell of the model's map may change: more than sensor noise, and less than an edge moving a pixel. */
const UNCHANGED = 10;

/** A white sheet can arrive on a white desk without changing a cell that much, so no look serves more frames than this. */
const MOST_USES = 4;

/**
 * The model for video. It is half the cost of a frame, and a camera over a desk mostly sees what it saw before, so its
 * last look is used again while the picture stays the same. The corners are still fitted to each frame's own edges.
 */
export function thrifty(model: PageModel): PageModel {
  let last: { cells: Raster; prediction: Prediction; uses: number } | undefined;
  return (picture, view) => {
    const cells = resize(picture, { width: MAP_SIDE, height: MAP_SIDE });
    const isSameView = last?.prediction.view.every((value, at) => value === view[at]);
    if (!last || !isSameView || last.uses >= MOST_USES || differ(last.cells, cells)) {
      last = { cells, prediction: model(picture, view), uses: 0 };
    }
    last.uses++;
    return last.prediction;
  };
}

function differ(a: Raster, b: Raster): boolean {
  return a.data.some((level, at) => Math.abs(level - b.data[at]) > UNCHANGED);
}
