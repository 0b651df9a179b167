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

/** A survey warped onto the finished page. `darkness`, `tones` and `ink` have one size. */
export interface PageSurvey extends Omit<Survey, 'desk' | 'fingers'> {
  ink: Raster;
  /** The desk and fingers, which are to be painted white. */
  clutter: Mask | null;
}

export async function surveyPage(source: Source, recipe: Recipe, flat: Raster): Promise<PageSurvey> {
  if (await isBornClean(source, recipe)) return untouched((await overviewOf(source, recipe)).picture);
  const map = await mapInk(source, recipe);
  const { desk, fingers, light, darkness, tones, kind, ...facts } = survey(map);
  const page = pageMap(recipe, source.info);
  const side = longSide(atOverviewScale(map, flat));
  const [fine, cells] = [shrinkToFit(flat, side / 2), shrinkToFit(flat, side / MAP_CELL)];
  const clutter = desk && fingers && recipe.fingers ? or(desk, fingers.onPaper) : desk;
  return {
    kind,
    ...facts,
    light: kind === 'paper' ? onPage(light, map, page, fine) : light,
    darkness: onPage(darkness, map, page, cells),
    tones: onPage(tones, map, page, cells),
    ink: onPage(map.ink, map, page, cells),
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
    texture: [0],
    darkest: 0,
    hasColour: hasColour(cells, filled({ ...cells, channels: 1 }, 255)),
    darkness: none,
    tones: none,
    ink: none,
    clutter: null,
  };
}
