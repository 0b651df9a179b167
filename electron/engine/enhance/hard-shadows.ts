import type { Raster } from '#shared/maths/raster';
import { luma } from '../../imaging/channels';
import { countIn, labelComponents, maskOf, meanIn } from '../../imaging/components';
import { and, andNot, darkerBy, not, threshold, type Gap, type Mask } from '../../imaging/masks';
import { dilate, erode } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { LIKELY, type InkMap } from '../ink/map';
import { hueOf } from './colour';
import { inpaint } from './light';
import { wellInside } from './patches';
import { MOST_HUE_SHIFT } from './shade';

/** In pixels of the survey: the rim of the sheet, where the desk blurs into it. */
const RIM = 6;

/** The shadow against the paper. */
const DEEP: Gap = { share: 0.5, levels: 0 };

/** As shares of a patch: what must be deep and of the paper's hue, and the least that lines of text cover. */
const LEAST = { deep: 0.65, text: 0.01 };

/** Those lines have at most this share of the brightness of the rest. Lettering on a dark band has more than all of it. */
const TEXT_LEVEL = 0.92;

/**
 * A phone's shadow can be as dark and as straight as a band that is printed off the page. But nobody prints black on
 * nearly black, so a deep patch with darker text in it is paper.
 */
export function hardShadows(suspects: Mask, background: Raster, map: InkMap): Mask {
  const inside = wellInside(suspects, map, RIM);
  const regions = labelComponents(and(suspects, inside));
  if (regions.count === 1) return maskOf(regions, () => false);
  const [ground, paper] = [luma(background), inpaint(background, andNot(inside, suspects))];
  const deep = andNot(darkerBy(ground, luma(paper), DEEP), darkerBy(hueOf(background), hueOf(paper), MOST_HUE_SHIFT));
  const text = and(deep, threshold(map.core, LIKELY));
  const [rest, gray] = [andNot(deep, dilate(text, 1)), luma(resize(map.picture, background))];
  const [areas, atRim, deeps, texts, rests] = [suspects, not(erode(inside, 1)), deep, text, rest].map((mask) =>
    countIn(regions, mask),
  );
  const [onText, onRest] = [text, rest].map((mask) => meanIn(regions, and(gray, mask)));
  const isShadow = (label: number): boolean =>
    atRim[label] > 0 &&
    deeps[label] >= LEAST.deep * areas[label] &&
    texts[label] >= LEAST.text * areas[label] &&
    onText[label] / texts[label] <= (TEXT_LEVEL * onRest[label]) / rests[label];
  return dilate(maskOf(regions, isShadow), RIM);
}
