import { clamp } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { luma } from '../kernels/basic';
import { develop, type Development } from '../kernels/develop';
import type { FilterSettings } from './filters/filter';
import { noiseOf } from './noise';
import { clearRim } from './rim';
import type { Survey } from './survey';
import { adjust, sharpening } from './tone';

/** Of the light. Paper's own mottle and what shows through from its back lie above this; the faintest pencil, below. */
const WHITE_POINT = 0.93;

/** Of the light. Black is this share of the darkest ink, within a limit that keeps a pencil page from turning to ink. */
const BLACK_POINT = { ofDarkest: 0.8, highest: 0.4 };

/** Darkens middle tones a little, because a lens spreads a thin stroke into a paler one. */
const GAMMA = 1.15;

const SHARPEN = 0.6;

/** Deviations of the noise: detail up to the first is smoothed, and paper the second below its light is still white. */
const NOISE = { smoothed: 2, white: 1.5, most: 6 };

/** The page with white paper and deep ink, in the channels that it is given in. */
export function whiten(flat: Raster, survey: Survey, settings: FilterSettings): Raster {
  const light = flat.channels === 1 ? luma(survey.light) : survey.light;
  if (survey.kind !== 'paper') {
    const curve = (reflectance: number): number => adjust(reflectance, settings);
    return develop(flat, { light, curve, grain: 0, ...sharpening(flat, 0, settings) });
  }
  const noise = Math.min(NOISE.most, noiseOf(flat));
  const page = develop(flat, {
    light: dimmed(light, NOISE.white * noise),
    curve: paperCurve(survey, settings),
    grain: NOISE.smoothed * noise,
    ...sharpening(flat, SHARPEN, settings),
  });
  if (settings.cropped && survey.rim) clearRim(page, survey.rim);
  return page;
}

function paperCurve({ darkest }: Survey, settings: FilterSettings): Development['curve'] {
  const black = Math.min(BLACK_POINT.highest, BLACK_POINT.ofDarkest * darkest);
  // Darkening also raises the white point, to bring back the faintest marks.
  const white = WHITE_POINT + (1 - WHITE_POINT) * clamp(-settings.brightness, 0, 1);
  return (reflectance) => adjust(clamp((reflectance - black) / (white - black), 0, 1) ** GAMMA, settings);
}

/** Noise is as strong in a shadow as beside it, so a fixed allowance forgives most where the gain is highest. */
function dimmed(light: Raster, levels: number): Raster {
  const [data, by] = [new Uint8Array(light.data.length), Math.round(levels)];
  for (let at = 0; at < data.length; at++) data[at] = Math.max(light.data[at] - by, light.data[at] >> 1);
  return { ...light, data };
}
