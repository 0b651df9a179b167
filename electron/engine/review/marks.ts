import type { Raster } from '#shared/maths/raster';
import { subtract } from '../../imaging/arithmetic';
import { maxChannel } from '../../imaging/channels';
import { darknessUnder } from '../../imaging/lighting';
import { and, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { dilate, erode, open } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import type { Survey } from '../enhance/survey';

/** A stroke is this much darker than the ground beside it. Creases and foxing are paler. */
const STROKE: Gap = { share: 0.18, levels: 16 };

/** A light mark is narrower than twice `radius`, in pixels of the survey, and has an edge this steep. */
const LIGHT_MARK = { radius: 5, step: { share: 0.15, levels: 20 } };

/** In levels of darkness. The edge of a tint takes this much from one channel, and under half of that from another. */
const TINT_EDGE = 40;

/** The marks that are no words, in the ink map's cells: strokes of any colour, light marks, and the edges of tints. */
export function marksOf({ picture, background, coloured }: Survey): Mask {
  const [low, high] = [erode(background, 1), dilate(background, 1)];
  const strokes = darkerBy(picture, background, STROKE);
  const light = and(
    darkerBy(open(background, LIGHT_MARK.radius), background, LIGHT_MARK.step),
    darkerBy(low, high, LIGHT_MARK.step),
  );
  const marks = [strokes, light, changesHue(darknessUnder(low, high))].reduce(or);
  return or(coloured, threshold(resize(marks, coloured), 127));
}

/** A shadow's edge takes about as much from every channel. */
function changesHue(step: Raster): Mask {
  const [most, least] = [maxChannel(step), not(maxChannel(not(step)))];
  return and(threshold(most, TINT_EDGE), darkerBy(least, subtract(most, least), { share: 0, levels: 0 }));
}
