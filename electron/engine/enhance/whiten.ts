import type { Raster } from '#shared/raster';
import { luma } from '../kernels/basic';
import { develop } from '../kernels/develop';
import type { FilterSettings } from './filters/filter';
import type { Survey } from './survey';
import { adjust, sharpening } from './tone';

export function whiten(flat: Raster, { light }: Survey, settings: FilterSettings): Raster {
  return develop(flat, {
    light: flat.channels === 1 ? luma(light) : light,
    curve: (reflectance) => adjust((reflectance - 0.1) / 0.8, settings),
    grain: 3,
    ...sharpening(flat, 0.5, settings),
  });
}
