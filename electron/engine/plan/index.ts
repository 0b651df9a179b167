import { longSide, mapQuad, type Quad } from '#shared/maths/geometry';
import { paperByPrint } from '#shared/page/paper';
import { UNTOUCHED, type Recipe } from '#shared/page/recipe';
import { isDamaged, mergeDoubts } from '#shared/page/review';
import { startingRecipe, type PagePlan, type ScanOptions } from '#shared/page/scan-options';
import type { PagePaper } from '#shared/page/sheet';
import { kindOf } from '../enhance/kind';
import { isBornClean } from '../enhance/page-survey';
import { survey } from '../enhance/survey';
import { checkCorners } from '../geometry/corners';
import { pageMap } from '../geometry/page-map';
import { atOverviewScale, liesOnItsSide, mapInk, usualLineHeight, type InkMap } from '../ink/map';
import { findGutter, type Gutter } from '../rectify/measure/gutter';
import { measureSheet, type MeasuredSheet } from '../rectify/measured-sheet';
import { straighten, type Straightening } from '../rectify/straighten';
import { audit, reviewPage } from '../review';
import type { Source } from '../workspace';
import { findSheets } from './find';
import type { FoundSheet } from './sheet';
import { turnsFor } from './turns';

export const NO_GUTTER = 'The page was not split: no gutter was found near its middle.';

/** Measures a picture and writes its recipes: one for each item in it, and two for a spread that is split. */
export async function planPage(source: Source, wishes: ScanOptions): Promise<PagePlan[]> {
  const [{ alignment, filter }, start] = [wishes, startingRecipe(wishes)];
  if (alignment) return [await unmeasured(source, { ...start, alignment })];

  // A photo is decoded before it is asked about damage, since decoding can vouch for it.
  if (!source.original.document) await source.pixels();

  // Damage shifts and tints all that follows it, so an outline would cut print off, and cleaning would hide the gap.
  if (wishes.crop === 'auto' && isDamaged(await source.doubts()))
    return [await unmeasured(source, { ...start, filter: filter === 'auto' ? 'original' : filter })];

  // Any change would end its signature.
  if (wishes.crop === 'auto' && !wishes.split && source.original.document?.isSigned())
    return [await unmeasured(source, start)];

  // A page that was born digital is right as it is, and any geometry would turn its text into pixels.
  const isDigital = source.info.digital === true && wishes.crop === 'auto';
  const options: ScanOptions = isDigital
    ? { ...wishes, crop: 'none', deskew: false, orient: false, dewarp: false }
    : wishes;
  const isClean = isDigital && !options.split && (await isBornClean(source, UNTOUCHED));
  if (isClean) return [await unmeasured(source, start)];

  const sheets = await outlines(source, options);
  const plans: PagePlan[] = [];
  for (const [index, sheet] of sheets.entries())
    plans.push(...(await planSheet(source, sheet, sheets.length > 1 ? index + 1 : null, options)));
  return plans;
}

async function planSheet(
  source: Source,
  sheet: FoundSheet,
  item: number | null,
  options: ScanOptions,
): Promise<PagePlan[]> {
  const { corners, warning, review } = sheet;
  const { filter, fingers = true } = options;
  const map = await mapInk(source, { corners, alignment: null });
  const kind = kindOf({ kind: sheet.kind ?? 'sheet', isKindChosen: false }, map, await survey(map));
  // A scanner's light is even, so cleaning could only bleach a card's tint.
  const look = kind === 'card' && filter === 'auto' && source.info.dpi !== null ? 'original' : filter;
  const cropped: Recipe = { ...startingRecipe(options), corners, item, kind, fingers, filter: look };
  if (kind === 'photograph' && filter === 'auto') {
    const plan = await unmeasured(source, { ...cropped, filter: 'original' });
    return [{ ...plan, review: [...review, ...plan.review] }];
  }
  const turns = options.orient ? await turnsFor(source, cropped, map) : 0;
  const whole = { ...cropped, turns };
  const measured = measureForReading(source, whole, map);
  const gutter = findGutter(measured);
  const notes = [...(warning ? [warning] : []), ...(options.split && !gutter ? [NO_GUTTER] : [])];
  const isSpread = !options.split && gutter?.isObvious === true;

  const plans: PagePlan[] = [];
  for (const page of options.split && gutter ? halves(whole, measured, gutter) : [whole]) {
    const ownMap = page === whole ? map : await mapInk(source, page);
    const ownMeasured = page === whole ? measured : measureSheet(source, page, ownMap, measured.turns);
    const audited = await audit(source, straighten(page, ownMeasured, ownMap, source.info, options).recipe, ownMap);
    const recipe = { ...audited.recipe, paper: paperOf(source, audited.recipe, ownMap) };
    plans.push({ recipe, review: mergeDoubts([...review, ...audited.review]), notes, isSpread });
  }
  return plans;
}

/** Measures the skew and the curve again, for a recipe whose corners or wishes have changed. Keeps the rest. */
export async function replanPage(source: Source, old: Recipe, options: Straightening): Promise<PagePlan> {
  const plain: Recipe = { ...old, skew: 0, curve: null, margin: 0, book: null };
  if (plain.alignment) return unmeasured(source, plain);
  if (plain.corners) checkCorners(plain.corners, source.ref.name);
  if (plain.kind === 'photograph' && plain.filter === 'original') return unmeasured(source, plain);
  const map = await mapInk(source, plain);
  const measured = measureForReading(source, plain, map);
  const { recipe, notes } = straighten(plain, measured, map, source.info, options);
  const isSpread = plain.half === null && findGutter(measured)?.isObvious === true;
  return { recipe, notes, review: await reviewPage(source, recipe, map), isSpread };
}

async function unmeasured(source: Source, recipe: Recipe): Promise<PagePlan> {
  return { recipe, notes: [], review: await source.doubts(), isSpread: false };
}

/** Corners that a person chose are not in doubt. */
async function outlines(source: Source, options: ScanOptions): Promise<FoundSheet[]> {
  const { crop } = options;
  if (crop === 'auto') return findSheets(source, options);
  if (crop !== 'none') checkCorners(crop, source.ref.name);
  return [{ corners: crop === 'none' ? null : crop, confidence: 1, review: [] }];
}

function paperOf({ info }: Source, recipe: Recipe, map: InkMap): PagePaper {
  if (info.dpi !== null) return 'auto';
  const { size } = pageMap(recipe, info);
  return paperByPrint(size, usualLineHeight(map) / longSide(atOverviewScale(map, size)));
}

/** The page with its lines of text running across, and upright if its recipe turns it so. */
function measureForReading(source: Source, recipe: Recipe, map: InkMap): MeasuredSheet {
  const axis = liesOnItsSide(map) ? 1 : 0;
  return measureSheet(source, recipe, map, recipe.turns % 2 === axis ? recipe.turns : axis);
}

/** The two pages of a spread, left first. Each is a quad of its own, and so has its own perspective. */
function halves(spread: Recipe, { map, turns }: MeasuredSheet, { top, bottom }: Gutter): Recipe[] {
  // prettier-ignore
  const sides: Quad[] = [
    [[0, 0], [top, 0], [bottom, 1], [0, 1]],
    [[top, 0], [1, 0], [1, 1], [bottom, 1]],
  ];
  return sides.map((side, index) => ({
    ...spread,
    half: index === 0 ? 'left' : 'right',
    corners: mapQuad(side, (_, corner) => map.toOriginal(side[(corner + turns) % 4])),
  }));
}
