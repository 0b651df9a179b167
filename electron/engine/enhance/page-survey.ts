import { longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Recipe } from '#shared/page/recipe';
import { filled } from '../../imaging/arithmetic';
import { or, threshold, type Mask } from '../../imaging/masks';
import { resize } from '../../imaging/resize';
import { pageMap } from '../geometry/page-map';
import { atOverviewScale, LIKELY, mapInk, onPage, overviewOf } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import type { Source } from '../workspace';
import { hasColour } from './colour';
import { isMostlyWhite } from './kind';
import { evenLight } from './light';
import { survey, type Survey } from './survey';

/** A survey whose pictures cover a page, after all of its geometry. `ink`, `tones` and `print` have one size. */
export interface PageSurvey extends Omit<Survey, 'rim' | 'fingers'> {
  print: Raster;
  /** What is no part of the sheet, and is to be painted white. */
  clutter: Mask | null;
}

export async function surveyPage(source: Source, recipe: Recipe, flat: Raster): Promise<PageSurvey> {
  if (await isBornClean(source, recipe)) return untouched((await overviewOf(source, recipe)).picture);
  const map = await mapInk(source, recipe);
  const { rim, fingers, light, darkness, tones, kind, ...facts } = survey(map);
  const page = pageMap(recipe, source.info);
  const side = longSide(atOverviewScale(map, flat));
  const [fine, cells] = [shrinkToFit(flat, side / 2), shrinkToFit(flat, side / MAP_CELL)];
  const clutter = rim && fingers && recipe.fingers ? or(rim, fingers.onPaper) : rim;
  return {
    kind,
    ...facts,
    light: kind === 'paper' ? onPage(light, map, page, fine) : light,
    darkness: onPage(darkness, map, page, cells),
    tones: onPage(tones, map, page, cells),
    print: onPage(map.ink, map, page, cells),
    clutter: clutter && threshold(onPage(clutter, map, page, fine), LIKELY),
  };
}

/** A white page that a program drew is right as it is, and needs no map. */
export async function isBornClean(source: Source, recipe: Recipe): Promise<boolean> {
  return source.info.digital === true && isMostlyWhite((await overviewOf(source, recipe)).picture);
}

function untouched(overview: Raster): PageSurvey {
  const none = evenLight(1, [0]);
  const cells = resize(overview, shrinkToFit(overview, longSide(overview) / MAP_CELL));
  return {
    kind: 'pristine',
    light: evenLight(overview.channels, [255, 255, 255]),
    mottle: [0],
    darkest: 0,
    hasColour: hasColour(cells, filled({ ...cells, channels: 1 }, 255)),
    darkness: none,
    tones: none,
    print: none,
    clutter: null,
  };
}
