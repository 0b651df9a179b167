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

/** Pixels of the overview: how far from a pixel its contrast is taken. */
const RADIUS = 2;

/** The level of the print map that the audit holds a page to, and the contrast that such print has. */
const SURE_PRINT = 190;
const LEAST_CONTRAST = { levels: 8, ofNoise: 6 };

/** Print is gone where it has lost this share of its contrast. */
const GONE = { share: 0.65, levels: 3 };

/** Of the overview. Its outermost cells are repeated wherever a levelled page shows none of it, and so are left out. */
const LEAST_BORDER = 0.01;

/** Cells: about a short word. */
const LEAST_LOSS = 8;

/** Renders the page small, and compares it with the map. Gives the print that cleaning has taken, if any. */
export async function lostInk(source: Source, recipe: Recipe, map: InkMap): Promise<Doubt[]> {
  if (recipe.filter === 'original') return [];
  const page = pageMap(recipe, source.info);
  // Shrinking the picture that planning has decoded costs less than decoding a small one.
  const decoded: Source = { ...source, pixels: () => source.pixels() };
  const plain: Recipe = { ...recipe, brightness: 0, contrast: 0, sharpness: 0, redactions: [] };
  const { picture } = await renderPage(decoded, plain, longSide(atOverviewScale(map, page.size)));

  const cells = shrinkToFit(picture, longSide(picture) / MAP_CELL);
  const contrastOf = (image: Raster): Raster => luma(resize(localContrast(image, RADIUS), cells));
  const [before, after] = [contrastOf(onPage(map.picture, map, page, picture)), dilate(contrastOf(picture), 1)];
  const inside = outlineMask(map.ink, { ...map, border: Math.max(map.border, LEAST_BORDER) });
  const held = and(map.ink, erode(and(inside, maskAt(map.sheet, map.ink)), 1));
  const least = Math.max(LEAST_CONTRAST.levels, LEAST_CONTRAST.ofNoise * noiseOf(map.picture));
  const print: Mask = and(threshold(onPage(held, map, page, cells), SURE_PRINT), threshold(before, least));
  return doubtAbout('faded', and(print, darkerBy(after, before, GONE)), LEAST_LOSS, page.toOriginal);
}
