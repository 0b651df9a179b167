import { longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Recipe } from '#shared/page/recipe';
import { mergeDoubts, type Doubt } from '#shared/page/review';
import { luma, maxChannel } from '../../imaging/channels';
import { and, andNot, darkerBy, or, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode, localContrast } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { noiseOf } from '../enhance/noise';
import { otherSide } from '../enhance/other-side';
import { survey } from '../enhance/survey';
import { pageMap } from '../geometry/page-map';
import { atOverviewScale, maskAt, onPage, outlineMask, type InkMap } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import { renderPage } from '../render';
import type { Source } from '../workspace';
import { doubtAbout } from './areas';
import { marksOf } from './marks';

/** The radius of the local contrast, in pixels of the overview. */
const RADIUS = 2;

/** Only clear ink is checked: at this level of the ink map, with contrast over both a floor and a multiple of noise. */
const SURE_INK = 190;
const LEAST_CONTRAST = { levels: 8, ofNoise: 6 };

const FAINTEST_STROKE = { share: 0.04, levels: 4 };

/** Ink is lost where its local contrast has dropped by this much. */
const GONE = { share: 0.65, levels: 3 };

/** As a share of the overview. Its border is left out, since warping replicates it into a levelled page's corners. */
const LEAST_BORDER = 0.01;

/** The smallest loss worth reporting, in cells: about a short word, or a stroke of 3 cm. */
const LEAST_LOSS = { words: 8, marks: 20 };

/** A lone stroke is one cell wide, and warping spreads it over as many as four. */
const ON_STROKE = 64;

/** The places where cleaning removed words, and those where it removed any mark, words included. */
export interface Losses {
  words: Doubt[];
  marks: Doubt[];
}

/** Compares local contrast, in each channel, between the overview and a small render. */
export async function lostInk(source: Source, recipe: Recipe, map: InkMap): Promise<Losses> {
  if (recipe.filter === 'original') return { words: [], marks: [] };
  const page = pageMap(recipe, source.info);
  // Shrinking the picture that planning has decoded costs less than decoding a small one.
  const decoded: Source = { ...source, pixels: () => source.pixels() };
  const plain: Recipe = { ...recipe, brightness: 0, contrast: 0, sharpness: 0, marks: [], redactions: [] };
  const { picture } = await renderPage(decoded, plain, longSide(atOverviewScale(map, page.size)));

  const cells = shrinkToFit(picture, longSide(picture) / MAP_CELL);
  const contrastOf = (image: Raster): Raster => maxChannel(resize(localContrast(image, RADIUS), cells));
  const after = dilate(contrastOf(picture), 1);
  const least = Math.max(LEAST_CONTRAST.levels, LEAST_CONTRAST.ofNoise * noiseOf(map.picture));
  const goneFrom = (overview: Raster): Mask => {
    const before = contrastOf(onPage(overview, map, page, picture));
    return and(threshold(before, least), darkerBy(after, before, GONE));
  };
  const gone = goneFrom(map.picture);
  if (!gone.data.includes(255)) return { words: [], marks: [] };

  const found = await survey(map);
  const inside = outlineMask(map.ink, { ...map, border: Math.max(map.border, LEAST_BORDER) });
  const { suspect, sure } = await otherSide(source, map, found.darkness);
  const showThrough = dilate(or(suspect, sure), 1);
  const onSheet = andNot(erode(and(inside, maskAt(map.sheet, map.ink)), 1), showThrough);
  // A finger's outline is no print, and cleaning may well take it.
  const fingers = found.fingers && dilate(maskAt(map.finger, map.ink), RADIUS);
  const clutter = [found.desk, found.fingers?.onPaper, fingers].flatMap((mask) =>
    mask ? [maskAt(mask, map.ink, 1)] : [],
  );
  // The edge of a shadow has contrast too, and may run between two words.
  const strokes = maskAt(darkerBy(found.picture, found.background, FAINTEST_STROKE), map.ink, 1);
  const words = [map.ink, or(strokes, found.tones), onSheet].reduce(and);
  const others = clutter.reduce((rest, mask) => andNot(rest, dilate(mask, RADIUS)), and(marksOf(found), onSheet));
  const lostAmong = (layer: Mask, lost: Mask, level: number, count: number): Doubt[] =>
    doubtAbout('faded', and(threshold(onPage(layer, map, page, cells), level), lost), count, page.toOriginal);
  const lostWords = lostAmong(words, gone, SURE_INK, LEAST_LOSS.words);
  // Words apart, who asks for grey gives up what only a hue shows, and black and white drops tints and pale rules.
  const unmeant = recipe.filter === 'gray' ? goneFrom(luma(map.picture)) : gone;
  const lostOthers =
    recipe.filter === 'bw' ? [] : lostAmong(andNot(others, words), unmeant, ON_STROKE, LEAST_LOSS.marks);
  return { words: lostWords, marks: mergeDoubts([...lostWords, ...lostOthers]) };
}
