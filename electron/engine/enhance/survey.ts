import { shrinkToFit } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { close, shrinkTo } from '../kernels/basic';

export const SURVEY_SIDE = 720;

export interface Survey {
  light: Raster;
  hasColour: boolean;
}

export function survey(flat: Raster): Survey {
  return { light: close(shrinkTo(flat, shrinkToFit(flat, SURVEY_SIDE)), 15), hasColour: flat.channels === 3 };
}
