import type { Raster } from '#shared/raster';
import type { Recipe } from '#shared/recipe';
import type { Stage } from '../../pipeline/stage';

export type Sliders = Pick<Recipe, 'brightness' | 'contrast' | 'sharpness'>;

export interface FilterSettings extends Sliders {
  /** The picture was cut out of a photo along the sheet's edges, so some desk may be left along them. */
  cropped: boolean;
}

export interface PageFilter {
  /** The least long side, in pixels, at which it decides as it would at full size. Smaller pages are shrunk after it. */
  leastSide: number;
  apply(flat: Raster, settings: FilterSettings): Stage;
}
