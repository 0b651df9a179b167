import { clamp, longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { filled, max, subtract } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { countIn, labelComponents, maskOf, steepShares } from '../../imaging/components';
import { histogramOf, otsu, percentile } from '../../imaging/histogram';
import { correctLighting } from '../../imaging/lighting';
import { and, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { close, dilate, erode, localContrast } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { maskAt } from '../ink/map';
import type { Sliders } from './filters/filter';
import { noiseOf } from './noise';
import type { PageSurvey } from './page-survey';
import { reversedText } from './reversed';
import { faintDepths } from './tonal-range';
import { sharpening } from './tone';

/** Pixels. Lengths here are for a page with this long side or less, and grow with a larger one. */
const PLAIN_SIDE = 2200;

/** Pixels of the half-size ground. What is wider than twice this is no stroke: it is a stain, or a solid. */
const STROKE_RADIUS = 4;

/** A solid, such as a table's header or a headline, is this much darker than paper and has an outline unlike a stain's. */
const SOLID: Gap = { share: 0.4, levels: 8 };
const SOLID_OUTLINE = { step: { share: 0.35, levels: 8 }, steepShare: 0.6 };

/** Levels of detail that are smoothed away, so that strokes have even outlines. */
const GRAIN = 16;

/** Levels. The darkness that parts ink from paper lies above the paper's texture, and under any firm stroke. */
const PARTING = { least: 16, ofRoughness: 2.5, most: 80 };

/** Levels. A page that seems rougher is mostly ink. */
const ROUGHEST = 16;

/** A stroke ends where it has faded to this share of its darkness within this many pixels. */
const STROKE_EDGE = { share: 0.4, radius: 3 };

/** Of the parting darkness: the palest pixel of a stroke, and what a stroke reaches somewhere, and within three pixels. */
const STROKE = { palest: 0.6, core: 1.1, rise: 1 };

/** Away from darker ink, the parting falls with the darkest mark within the radius, down to a share of its own. */
const FAINT = { radius: 20, ofNearby: 0.7, ofParting: 0.45 };

/**
 * Black and white, by how far each pixel lies under its own ground, so that a stain does not matter and faded print is
 * judged by its own darkness.
 */
export function binarize(gray: Raster, survey: PageSurvey, sliders: Sliders): Raster {
  const scale = Math.max(1, longSide(gray) / PLAIN_SIDE);
  const light = luma(survey.light);
  const ink = strokes(darknessOf(gray, groundOf(gray, light, scale), survey, sliders), scale, sliders);
  const reversed = reversedText(gray, survey);
  if (!reversed.data.includes(255)) return not(ink);
  // Light lettering shows only if its ground is black, however pale that is.
  const area = maskAt(reversed, gray);
  return not(or(subtract(ink, area), subtract(area, lightStrokes(gray, scale))));
}

/** What is nearer to the lightest than to the darkest around it, and stands out from the grain. */
function lightStrokes(gray: Raster, scale: number): Mask {
  const radius = Math.round(2 * STROKE_RADIUS * scale);
  const [belowHigh, aboveLow] = [subtract(dilate(gray, radius), gray), subtract(gray, erode(gray, radius))];
  return and(darkerBy(belowHigh, aboveLow, { share: 0, levels: 0 }), threshold(aboveLow, GRAIN));
}

/** The page with its strokes and solids taken off, and its stains left on. */
function groundOf(gray: Raster, light: Raster, scale: number): Raster {
  const ground = close(resize(gray, shrinkToFit(gray, longSide(gray) / (2 * scale))), STROKE_RADIUS);
  const paper = resize(light, ground, 'smooth');
  const dark = darkerBy(ground, paper, SOLID);
  const regions = labelComponents(dark);
  const steep = steepShares(regions, dark, ground, SOLID_OUTLINE.step);
  const solids = maskOf(regions, (label) => steep[label] >= SOLID_OUTLINE.steepShare);
  return max(ground, and(paper, dilate(solids, 2)));
}

/** 0 on the ground and 255 on black. */
function darknessOf(gray: Raster, ground: Raster, survey: PageSurvey, sliders: Sliders): Raster {
  const curve = (reflectance: number): number => 1 - reflectance;
  const depth = resize(faintDepths(survey, noiseOf(gray)), ground, 'smooth');
  return correctLighting(gray, { light: ground, depth, curve, grain: GRAIN, ...sharpening(gray, 0, sliders) });
}

/** Show-through is blurred by the sheet and specks are pale, so a mark stays only if it is dark and crisp somewhere. */
function strokes(underGround: Raster, scale: number, { brightness, contrast }: Sliders): Mask {
  // The ground follows the tops of the paper's texture, so rough paper is darker than its ground.
  const roughness = Math.min(ROUGHEST, percentile(histogramOf(underGround.data, 7), 0.4));
  const darkness = subtract(underGround, filled(underGround, roughness));
  const least = PARTING.least + PARTING.ofRoughness * roughness;
  const measured = clamp(otsu(histogramOf(darkness.data, 7)), least, PARTING.most);
  const parting = measured * 2 ** (0.8 * brightness - 0.6 * contrast);
  const faded = { share: 1 - STROKE_EDGE.share * 1.5 ** brightness, levels: 0 };
  const outskirts = darkerBy(darkness, dilate(darkness, Math.round(STROKE_EDGE.radius * scale)), faded);
  const nearby = dilate(darkness, Math.round(FAINT.radius * scale));
  const reaches = (measure: Raster, share: number): Mask => {
    const outshone = darkerBy(measure, nearby, { share: 1 - share * FAINT.ofNearby, levels: 0 });
    const faint = threshold(measure, share * Math.min(parting, Math.max(least, FAINT.ofParting * parting)));
    return or(threshold(measure, share * parting), subtract(faint, outshone));
  };

  const marks = labelComponents(subtract(reaches(darkness, STROKE.palest), outskirts), 8);
  const rise = localContrast(darkness, Math.round(scale));
  const cores = countIn(marks, and(reaches(rise, STROKE.rise), reaches(darkness, STROKE.core)));
  return maskOf(marks, (label) => cores[label] > 0);
}
