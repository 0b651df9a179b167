import type { Raster } from '#shared/maths/raster';
import { resize } from '../../imaging/resize';
import { MAP_SIDE, type PageModel, type Prediction } from '../detect/model';

/** A cell may change by this many levels and count as the same: more than noise, less than an edge moving a pixel. */
const CHANGE_THRESHOLD = 10;

/** A prediction serves at most this many frames, as a white sheet can arrive on a white desk and change no cell. */
const MAX_USES = 4;

/**
 * Reuses the model's last prediction while the picture stays the same. The model is half the cost of a frame, and a
 * camera over a desk mostly sees a still scene. The corners are still fitted to each frame's own edges.
 */
export function withPredictionCache(model: PageModel): PageModel {
  let last: { cells: Raster; prediction: Prediction; uses: number } | undefined;
  return (picture, view) => {
    const cells = resize(picture, { width: MAP_SIDE, height: MAP_SIDE });
    const isSameView = last?.prediction.view.every((value, at) => value === view[at]);
    if (!last || !isSameView || last.uses >= MAX_USES || differ(last.cells, cells)) {
      last = { cells, prediction: model(picture, view), uses: 0 };
    }
    last.uses++;
    return last.prediction;
  };
}

function differ(a: Raster, b: Raster): boolean {
  return a.data.some((level, at) => Math.abs(level - b.data[at]) > CHANGE_THRESHOLD);
}
