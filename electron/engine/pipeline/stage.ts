import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Recipe } from '#shared/page/recipe';
import type { Grid } from '../kernels/resample';
import type { Source } from '../workspace';

/** A page between two steps. */
export interface Stage {
  picture: Raster;
  /** What the pixels hold, which decides their encoding. A `bw` picture has one channel, of 0 and 255 only. */
  tone: 'color' | 'gray' | 'bw';
}

/** What every step of one rendering is told. */
export interface Rendering {
  source: Source;
  recipe: Recipe;
  /** The size that was asked for. */
  size: Size;
  /** The size at which the page is cleaned: no smaller than the filter needs to decide as it would for the export. */
  workSize: Size;
  /** Where the pixels of the finished page lie in the original. */
  grid: Grid;
}

export type Step = (page: Stage, rendering: Rendering) => Stage | Promise<Stage>;

export function stageOf(picture: Raster): Stage {
  return { picture, tone: picture.channels === 1 ? 'gray' : 'color' };
}
