import { longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Recipe } from '#shared/page/recipe';
import type { Doubt } from '#shared/page/review';
import { luma } from '../../imaging/channels';
import { and, darkerBy, threshold, type Mask } from '../../imaging/masks';
import { dilate, erode, localContrast } from '../../imaging/morphology';
import { resize } from '../../imaging/resize';
import { noiseOf } from '../enhance/noise';
import { pageMap } from '../geometry/page-map';
import { atOverviewScale, maskAt, onPage, outlineMask, type InkMap } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import { renderPage } from '../render';
import type { Source } from '../workspace';
import { doubtAbout } from './areas';

/** The radius of the local contrast, in pixels of the overview. */
const RADIUS = 2;

/** Only clear ink is checked: at this level of the ink map, with contrast over both a floor and a multiple of noise. */
const SURE_INK = 190;
const LEAST_CONTRAST = { levels: 8, ofNoise: 6 };

/** Ink is lost where its local contrast has dropped by this much. */
const GONE = { share: 0.65, levels: 3 };

/** As a share of the overview. Its border is left out, since warping replicates it into a levelled page's corners. */
const LEAST_BORDER = 0.01;

/** The smallest loss worth reporting, in cells: about a short word. */
const LEAST_LOSS = 8;

/** Finds the ink that cleaning removed, by comparing local contrast in the overview and in a small render. */
export async function lostInk(source: Source, recipe: Recipe, map: InkMap): Promise<Doubt[]> {
  if (recipe.filter === 'original') return [];
  const page = pageMap(recipe, source.info);
  // Shrinking the picture that planning has decoded costs less than decoding a small one.
  const decoded: Source = { ...source, pixels: () => source.pixels() };
  const plain: Recipe = { ...recipe, brightness: 0, contrast: 0, sharpness: 0, marks: [], redactions: [] };
  const { picture } = await renderPage(decoded, plain, longSide(atOverviewScale(map, page.size)));

  const cells = shrinkToFit(picture, longSide(picture) / MAP_CELL);
  const contrastOf = (image: Raster): Raster => luma(resize(localContrast(image, RADIUS), cells));
  const [before, after] = [contrastOf(onPage(map.picture, map, page, picture)), dilate(contrastOf(picture), 1)];
  const inside = outlineMask(map.ink, { ...map, border: Math.max(map.border, LEAST_BORDER) });
  const onSheet = and(map.ink, erode(and(inside, maskAt(map.sheet, map.ink)), 1));
  const least = Math.max(LEAST_CONTRAST.levels, LEAST_CONTRAST.ofNoise * noiseOf(map.picture));
  const ink: Mask = and(threshold(onPage(onSheet, map, page, cells), SURE_INK), threshold(before, least));
  return doubtAbout('faded', and(ink, darkerBy(after, before, GONE)), LEAST_LOSS, page.toOriginal);
}
