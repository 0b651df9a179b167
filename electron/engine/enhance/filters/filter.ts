import type { Raster } from '#shared/maths/raster';
import type { Recipe } from '#shared/page/recipe';
import type { PageSurvey } from '../page-survey';
import type { Stage } from '../stage';

/** The long side, in pixels, from which small text still shows, so that a thumbnail looks like its page. */
export const USUAL_SIDE = 720;

export type Sliders = Pick<Recipe, 'brightness' | 'contrast' | 'sharpness'>;

export interface PageFilter {
  /** The least long side, in pixels, at which it decides as it would at full size. Smaller pages are shrunk after it. */
  leastSide: number;
  /** The survey is costly, so it is made only for a filter that asks. */
  apply(flat: Raster, sliders: Sliders, survey: () => Promise<PageSurvey>): Stage | Promise<Stage>;
}
