import { clamp, longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { filled, max, subtract } from '../../imaging/arithmetic';
import { luma } from '../../imaging/channels';
import { countIn, labelComponents, maskOf, steepShares } from '../../imaging/components';
import { histogramOf, otsu, percentile } from '../../imaging/histogram';
import { correctLighting } from '../../imaging/lighting';
import { and, andNot, darkerBy, not, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { close, dilate, erode, localContrast } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { maskAt } from '../ink/map';
import type { Sliders } from './filters/filter';
import { noiseOf } from './noise';
import type { PageSurvey } from './page-survey';
import { reversedText } from './reversed';
import { faintDepths } from './tonal-range';
import { sharpening } from './tone';

/** Lengths here are in pixels of a page with this long side or less, and scale up with a larger one. */
const REFERENCE_SIDE = 2200;

/** The radius of the closing, in pixels at half size. A mark over twice as wide is a stain or a solid. */
const STROKE_RADIUS = 4;

/** A solid, such as a table's header, is this much darker than paper and, unlike a stain, has a sharp outline. */
const SOLID: Gap = { share: 0.4, levels: 8 };
const SOLID_OUTLINE = { step: { share: 0.35, levels: 8 }, steepShare: 0.6 };

/** Detail up to this many levels is smoothed away, so that strokes have even outlines. */
const GRAIN = 16;

/** Bounds on Otsu's threshold, in levels of darkness: above the paper's texture, and below any firm stroke. */
const CUTOFF = { least: 16, ofRoughness: 2.5, most: 80 };

/** The cap on the paper's roughness, in levels. A page that seems rougher is mostly ink. */
const ROUGHEST = 16;

/** A stroke ends where it has faded to this share of its darkness within this many pixels. */
const STROKE_EDGE = { share: 0.4, radius: 3 };

/** Hysteresis thresholds, times the cutoff. A stroke is all over `weak`, and somewhere both `strong` and steep. */
const STROKE = { weak: 0.6, strong: 1.1, gradient: 1 };

/** For faint ink the cutoff falls to `ofNearby` of the darkest mark within `radius`, but not below `ofCutoff`. */
const FAINT = { radius: 20, ofNearby: 0.7, ofCutoff: 0.45 };

/** Binarises against the local background, so that stains drop out and faded ink is judged by its own darkness. */
export function binarize(gray: Raster, survey: PageSurvey, sliders: Sliders): Raster {
  const scale = Math.max(1, longSide(gray) / REFERENCE_SIDE);
  const light = luma(survey.light);
  const ink = strokes(darknessOf(gray, backgroundOf(gray, light, scale), survey, sliders), scale, sliders);
  const reversed = reversedText(gray, survey);
  if (!reversed.data.includes(255)) return not(ink);
  // Light text shows only if its background is made black, however pale that is.
  const area = maskAt(reversed, gray);
  return not(or(andNot(ink, area), andNot(area, lightStrokes(gray, scale))));
}

/** Bernsen's threshold: pixels above the local mid-range, where the contrast exceeds the grain. */
function lightStrokes(gray: Raster, scale: number): Mask {
  const radius = Math.round(2 * STROKE_RADIUS * scale);
  const [belowHigh, aboveLow] = [subtract(dilate(gray, radius), gray), subtract(gray, erode(gray, radius))];
  return and(darkerBy(belowHigh, aboveLow, { share: 0, levels: 0 }), threshold(aboveLow, GRAIN));
}

/** The background: a closing removes strokes, and solids are replaced by paper. Stains stay. */
function backgroundOf(gray: Raster, light: Raster, scale: number): Raster {
  const background = close(resize(gray, shrinkToFit(gray, longSide(gray) / (2 * scale))), STROKE_RADIUS);
  const paper = resize(light, background, 'smooth');
  const dark = darkerBy(background, paper, SOLID);
  const regions = labelComponents(dark);
  const steep = steepShares(regions, dark, background, SOLID_OUTLINE.step);
  const solids = maskOf(regions, (label) => steep[label] >= SOLID_OUTLINE.steepShare);
  return max(background, and(paper, dilate(solids, 2)));
}

/** 0 on the background and 255 on black. */
function darknessOf(gray: Raster, background: Raster, survey: PageSurvey, sliders: Sliders): Raster {
  const curve = (reflectance: number): number => 1 - reflectance;
  const depth = resize(faintDepths(survey, noiseOf(gray)), background, 'smooth');
  return correctLighting(gray, { light: background, depth, curve, grain: GRAIN, ...sharpening(gray, 0, sliders) });
}

/** Hysteresis thresholding. Show-through is blurred and specks are pale, so a mark must be dark and sharp somewhere. */
function strokes(rawDarkness: Raster, scale: number, { brightness, contrast }: Sliders): Mask {
  // The background follows the peaks of the paper's texture, so rough paper is darker than it.
  const roughness = Math.min(ROUGHEST, percentile(histogramOf(rawDarkness.data, 7), 0.4));
  const darkness = subtract(rawDarkness, filled(rawDarkness, roughness));
  const least = CUTOFF.least + CUTOFF.ofRoughness * roughness;
  const measured = clamp(otsu(histogramOf(darkness.data, 7)), least, CUTOFF.most);
  const cutoff = measured * 2 ** (0.8 * brightness - 0.6 * contrast);
  const faded = { share: 1 - STROKE_EDGE.share * 1.5 ** brightness, levels: 0 };
  const halo = darkerBy(darkness, dilate(darkness, Math.round(STROKE_EDGE.radius * scale)), faded);
  const nearby = dilate(darkness, Math.round(FAINT.radius * scale));
  const reaches = (measure: Raster, share: number): Mask => {
    const besideDarker = darkerBy(measure, nearby, { share: 1 - share * FAINT.ofNearby, levels: 0 });
    const faint = threshold(measure, share * Math.min(cutoff, Math.max(least, FAINT.ofCutoff * cutoff)));
    return or(threshold(measure, share * cutoff), andNot(faint, besideDarker));
  };

  const marks = labelComponents(andNot(reaches(darkness, STROKE.weak), halo), 8);
  const gradient = localContrast(darkness, Math.round(scale));
  const cores = countIn(marks, and(reaches(gradient, STROKE.gradient), reaches(darkness, STROKE.strong)));
  return maskOf(marks, (label) => cores[label] > 0);
}
