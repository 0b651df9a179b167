import type { Raster } from '#shared/maths/raster';
import { filled, subtract } from '../../imaging/arithmetic';
import { labelComponents, maskOf, meanIn } from '../../imaging/components';
import { and, type Mask } from '../../imaging/masks';
import { close, dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { maskAt } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import type { PageSurvey } from './page-survey';

/** Around light lettering, pixels are on average this much farther from the lightest near them than from the darkest. */
const LOPSIDED = 1.3;

/** Cells: the gaps that lettering leaves in a tone, and the ground that is taken in around it. */
const REACH = 2;

/** Where the print is lighter than the tone that it lies on, in the print map's cells. */
export function reversedText(gray: Raster, { print, tones }: PageSurvey): Mask {
  const toned = close(maskAt(tones, tones), REACH);
  const lettering = and(toned, maskAt(print, print));
  if (!lettering.data.includes(255)) return filled(print, 0);

  const small = resize(gray, {
    width: Math.min(gray.width, MAP_CELL * print.width),
    height: Math.min(gray.height, MAP_CELL * print.height),
  });
  const regions = labelComponents(lettering);
  const [belowHigh, aboveLow] = [subtract(dilate(small, MAP_CELL), small), subtract(small, erode(small, MAP_CELL))].map(
    (gaps) => meanIn(regions, resize(gaps, print)),
  );
  const reversed = maskOf(regions, (label) => belowHigh[label] > LOPSIDED * aboveLow[label]);
  return and(dilate(reversed, REACH), toned);
}
