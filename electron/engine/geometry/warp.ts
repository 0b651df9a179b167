import type { Raster } from '#shared/maths/raster';
import type { Warper } from '#shared/page/recipe';
import type { Arena } from '../../imaging/arena';
import { remap, type Grid } from '../../imaging/remap';

/**
 * The picture as seen through a grid of positions in it. `reduction` is how many of its pixels one output pixel spans,
 * up to 2. The result may be borrowed from the arena.
 */
export type Warp = (picture: Raster, grid: Grid, reduction: number, arena?: Arena) => Raster;

/** OpenCV takes half a second to load, so it is loaded only for a page that asks for it. */
export const WARPS: Record<Warper, () => Promise<Warp>> = {
  kernel: () => Promise.resolve(remap),
  opencv: async () => (await import('../opencv/remap')).remapWithOpenCv,
};
