import type { Raster } from '#shared/maths/raster';
import { filled, subtract } from '../../imaging/arithmetic';
import { labelComponents, maskOf, meanIn } from '../../imaging/components';
import { and, type Mask } from '../../imaging/masks';
import { close, dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { maskAt } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import type { PageSurvey } from './page-survey';

/** Light text lies on mostly dark pixels: on average they are this much farther from the local maximum than minimum. */
const SKEW_RATIO = 1.6;

/** In cells: the radius that closes the gaps that letters leave in a tone, and the margin taken around them. */
const REACH = 2;

/** Where the text is lighter than the tone that it lies on, in the ink map's cells. */
export function reversedText(gray: Raster, { ink, tones }: PageSurvey): Mask {
  const toned = close(maskAt(tones, tones), REACH);
  const lettering = and(toned, maskAt(ink, ink));
  if (!lettering.data.includes(255)) return filled(ink, 0);

  const small = resize(gray, {
    width: Math.min(gray.width, MAP_CELL * ink.width),
    height: Math.min(gray.height, MAP_CELL * ink.height),
  });
  const regions = labelComponents(lettering);
  const [belowHigh, aboveLow] = [subtract(dilate(small, MAP_CELL), small), subtract(small, erode(small, MAP_CELL))].map(
    (gaps) => meanIn(regions, resize(gaps, ink)),
  );
  const reversed = maskOf(regions, (label) => belowHigh[label] > SKEW_RATIO * aboveLow[label]);
  return and(dilate(reversed, REACH), toned);
}
