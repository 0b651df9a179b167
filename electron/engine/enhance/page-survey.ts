import { longSide, shrinkToFit } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { isPaper, type Kind, type Recipe } from '#shared/page/recipe';
import { filled } from '../../imaging/arithmetic';
import { and, andNot, darkerBy, or, threshold, type Gap, type Mask } from '../../imaging/masks';
import { resize } from '../../imaging/resize';
import { pageMap } from '../geometry/page-map';
import { atOverviewScale, LIKELY, mapInk, onPage, overviewOf } from '../ink/map';
import { MAP_CELL } from '../ink/models';
import type { Source } from '../workspace';
import { hasColour } from './colour';
import { kindOf } from './kind';
import { evenLight } from './light';
import { noOtherSide, otherSide, type OtherSide } from './other-side';
import { lightOnCard, lightOnPhotograph } from './printed';
import { isMostlyWhite, survey, surveyAsPaper, type Survey } from './survey';

/** How much darker than a board's grain a stroke is. */
const ON_BOARD: Gap = { share: 0.03, levels: 8 };

/** A survey warped onto the finished page. All its pictures but `light` and `clutter` have one size. */
export interface PageSurvey extends Pick<Survey, 'light' | 'texture' | 'darkest' | 'hasColour' | 'darkness'> {
  /** Whether its ground is to go white and its ink deep. If not, it is divided by its light and no more. */
  isWhitened: boolean;
  /** Tints and pictures, which are not whitened. */
  tones: Raster;
  /** Writing, which is deepened where it is faint, and other strokes, which are only kept. */
  ink: Raster;
  strokes: Mask;
  showThrough: OtherSide;
  /** The desk and fingers, which are to be painted white. */
  clutter: Mask | null;
}

export async function surveyPage(source: Source, recipe: Recipe, flat: Raster): Promise<PageSurvey> {
  if (await isBornClean(source, recipe)) return untouched((await overviewOf(source, recipe)).picture);
  const map = await mapInk(source, recipe);
  const seen = await survey(map);
  const kind = kindOf(recipe, map, seen);
  const found = isPaper(kind) && recipe.isKindChosen ? await surveyAsPaper(map) : seen;
  const { isPristine, texture, darkest, darkness, desk, fingers } = found;

  const page = pageMap(recipe, source.info);
  const side = longSide(atOverviewScale(map, flat));
  const [fine, cells] = [shrinkToFit(flat, side / 2), shrinkToFit(flat, side / MAP_CELL)];
  const inCells = (layer: Raster): Raster => onPage(layer, map, page, cells);
  const lightOnPage = (): Raster => {
    if (isPristine) return evenLight(map.picture.channels, [255, 255, 255]);
    if (kind === 'photograph') return lightOnPhotograph(found, map);
    return kind === 'card' ? onPage(lightOnCard(found, map), map, page, cells) : onPage(found.light, map, page, fine);
  };
  const isWhitened = isPaper(kind) && !isPristine;
  const back = isWhitened && kind !== 'board' ? await otherSide(source, map, darkness) : noOtherSide(map);
  const clutter = isPaper(kind) ? (desk && fingers && recipe.fingers ? or(desk, fingers.onPaper) : desk) : null;
  return {
    isWhitened,
    texture,
    darkest,
    hasColour: !isPaper(kind) || found.hasColour,
    light: lightOnPage(),
    darkness: inCells(darkness),
    tones: inCells(found.tints),
    ink: inCells(kind === 'board' ? or(map.ink, found.coloured) : andNot(map.ink, back.suspect)),
    strokes: inCells(kind === 'board' ? strokesOnBoard(found) : or(found.coloured, and(map.ink, back.suspect))),
    showThrough: { suspect: inCells(back.suspect), sure: inCells(back.sure) },
    clutter: clutter && threshold(onPage(clutter, map, page, fine), LIKELY),
  };
}

/** What `surveyPage` takes the page for. */
export async function cleanedAs(source: Source, recipe: Recipe): Promise<Kind> {
  if (recipe.isKindChosen || recipe.filter === 'original' || (await isBornClean(source, recipe))) return recipe.kind;
  const map = await mapInk(source, recipe);
  return kindOf(recipe, map, await survey(map));
}

/** A board has no creases and no other side, so whatever stands out from its grain was drawn. */
function strokesOnBoard({ picture, light, texture, coloured }: Survey): Mask {
  const strokes = darkerBy(picture, light, { ...ON_BOARD, share: ON_BOARD.share + 2 * Math.max(...texture) });
  return or(coloured, threshold(resize(strokes, coloured), LIKELY - 1));
}

/** A white page that a program drew is right as it is, and needs no map. */
export async function isBornClean(source: Source, recipe: Recipe): Promise<boolean> {
  return source.info.digital === true && isMostlyWhite((await overviewOf(source, recipe)).picture);
}

function untouched(overview: Raster): PageSurvey {
  const none = evenLight(1, [0]);
  const cells = resize(overview, shrinkToFit(overview, longSide(overview) / MAP_CELL));
  return {
    isWhitened: false,
    light: evenLight(overview.channels, [255, 255, 255]),
    texture: [0],
    darkest: 0,
    hasColour: hasColour(cells, filled({ ...cells, channels: 1 }, 255)),
    darkness: none,
    tones: none,
    ink: none,
    strokes: none,
    showThrough: { suspect: none, sure: none },
    clutter: null,
  };
}
