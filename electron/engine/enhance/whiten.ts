import { clamp } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { correctLighting, type Correction } from '../../imaging/lighting';
import { erase } from './erase';
import type { Sliders } from './filters/filter';
import { noiseOf } from './noise';
import type { PageSurvey } from './page-survey';
import { tonalRange, WHITE_MARGIN } from './tonal-range';
import { adjust, sharpening } from './tone';

/** Darkens middle tones a little, because a lens spreads a thin stroke into a paler one. */
const GAMMA = 1.15;

const SHARPEN = 0.6;

/** Detail up to this many deviations of the noise is smoothed. */
const SMOOTHED_NOISE = 2;

/** Flat-field correction and a tone curve: white paper and deep ink, in grey or colour as given. */
export function whiten(flat: Raster, survey: PageSurvey, sliders: Sliders): Raster {
  const light = flat.channels === 1 ? luma(survey.light) : survey.light;
  const correction = survey.isWhitened ? cleaning(flat, light, survey, sliders) : balancing(flat, light, sliders);
  const page = correctLighting(flat, correction);
  if (survey.clutter) erase(page, survey.clutter);
  return page;
}

function balancing(flat: Raster, light: Raster, sliders: Sliders): Correction {
  return { light, curve: (reflectance) => adjust(reflectance, sliders), grain: 0, ...sharpening(flat, 0, sliders) };
}

function cleaning(flat: Raster, light: Raster, survey: PageSurvey, sliders: Sliders): Correction {
  const noise = noiseOf(flat);
  const { white, depth } = tonalRange(survey, light, noise);
  // Darkening also raises the white point, to bring back the faintest marks.
  const top = 1 + WHITE_MARGIN * clamp(-sliders.brightness, 0, 1);
  return {
    light: white,
    depth,
    curve: (reflectance) => adjust(Math.min(1, reflectance / top) ** GAMMA, sliders),
    grain: SMOOTHED_NOISE * noise,
    ...sharpening(flat, SHARPEN, sliders),
  };
}
