import type { Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Detection } from '#shared/page/detection';
import { glanceAtScene } from '../detect/scene';
import { areSeveral, itemsOf } from '../detect/scene/items';

/** In cells. Coarser than for a stored picture, at about half the cost. */
const SIDE = 48;

/** The scene is looked at once in so many frames, and more often while there are outlines to keep up with. */
const FRAMES_A_LOOK = { single: 8, several: 3 };

/** The outlines of the separate things in a frame. None if it holds one page, or nothing. */
export type SeveralFinder = (picture: Raster, page: Detection) => Promise<Quad[]>;

/** For the frames of one video, in order. */
export function severalFinder(): SeveralFinder {
  let [outlines, framesLeft]: [Quad[], number] = [[], 0];
  return async (picture, page) => {
    if (framesLeft-- > 0) return outlines;
    const scene = await glanceAtScene(picture, SIDE);
    const items = itemsOf(scene, { ...picture, dpi: null });
    outlines = areSeveral(items, scene, page) ? items.map(({ corners }) => corners) : [];
    framesLeft = FRAMES_A_LOOK[outlines.length > 0 ? 'several' : 'single'] - 1;
    return outlines;
  };
}
