import type { Raster } from '#shared/maths/raster';
import { darker, filled, subtract, type Mask } from '../kernels/arithmetic';
import { close, dilate, erode, shrinkTo } from '../kernels/basic';
import { maskAt } from '../print/map';
import { CELL } from '../print/models';
import type { PageSurvey } from './page-survey';
import { maskOf, meanIn, regionsOf } from './regions';

/** Around light lettering, pixels are on average this much farther from the lightest near them than from the darkest. */
const LOPSIDED = 1.3;

/** Cells: the gaps that lettering leaves in a tone, and the ground that is taken in around it. */
const REACH = 2;

/** Where the print is lighter than the tone that it lies on, in the print map's cells. */
export function reversedPrint(gray: Raster, { print, tones }: PageSurvey): Mask {
  const toned = close(maskAt(tones, tones), REACH);
  const lettering = darker(toned, maskAt(print, print));
  if (!lettering.data.includes(255)) return filled(print, 0);

  const small = shrinkTo(gray, {
    width: Math.min(gray.width, CELL * print.width),
    height: Math.min(gray.height, CELL * print.height),
  });
  const regions = regionsOf(lettering);
  const [belowHigh, aboveLow] = [subtract(dilate(small, CELL), small), subtract(small, erode(small, CELL))].map(
    (gaps) => meanIn(regions, shrinkTo(gaps, print)),
  );
  const reversed = maskOf(regions, (label) => belowHigh[label] > LOPSIDED * aboveLow[label]);
  return darker(dilate(reversed, REACH), toned);
}
