import { TRUSTED_CONFIDENCE, type Detection } from '#shared/detection';
import { mapQuad, type Quad } from '#shared/geometry';
import { UNTOUCHED, type Recipe } from '#shared/recipe';
import type { Doubt } from '#shared/review';
import type { PagePlan, ScanOptions } from '#shared/scan-options';
import { detectPage } from '../detect';
import { checkCorners } from '../rectify/corners';
import { findGutter, type Gutter } from '../rectify/measure/gutter';
import { liesOnItsSide } from '../rectify/measure/sideways';
import { whichWayUp } from '../rectify/measure/upright';
import type { Source } from '../workspace';
import { straighten, type Straightening } from './straighten';
import { viewOf, type View } from './view';

const NO_GUTTER = 'The page was not split: no gutter was found near its middle.';

/** Geometry that a person or a template chose is not in doubt. */
const CHOSEN = { confidence: 1, review: [], isSpread: false };

/** Measures a picture and writes its recipe: one, or two for a spread that is split. */
export async function planPage(source: Source, wishes: ScanOptions): Promise<PagePlan[]> {
  const { alignment, filter } = wishes;
  if (alignment) return [{ recipe: { ...UNTOUCHED, alignment, filter }, ...CHOSEN, notes: [] }];

  const options = source.info.digital && wishes.crop === 'auto' ? forDigitalPage(wishes) : wishes;
  const { corners, confidence, warning } = await outline(source, options.crop);
  const notes = warning ? [warning] : [];
  const review: Doubt[] = confidence < TRUSTED_CONFIDENCE ? [{ reason: 'unsure-edges', places: [] }] : [];
  const cropped: Recipe = { ...UNTOUCHED, corners, filter };
  if (!(options.deskew || options.orient || options.dewarp || options.split))
    return [{ recipe: cropped, confidence, notes, review, isSpread: false }];

  const view = await readingView(source, corners);
  const way = options.orient ? whichWayUp(view.ink, view.turns !== 0) : null;
  const whole = { ...cropped, turns: way ? view.turns + (way === 'inverted' ? 2 : 0) : 0 };
  const gutter = options.split ? findGutter(view.gray, view.ink) : null;
  if (options.split && !gutter) notes.push(NO_GUTTER);

  const plans: PagePlan[] = [];
  for (const page of gutter ? halves(whole, view, gutter) : [whole]) {
    const own = page === whole ? view : await viewOf(source, page.corners, view.turns);
    const straight = straighten(page, own, source.info, options);
    plans.push({ recipe: straight.recipe, confidence, notes: [...notes, ...straight.notes], review, isSpread: false });
  }
  return plans;
}

/** Measures the skew and the curve again, for a recipe whose corners or wishes have changed. Keeps the rest. */
export async function replanPage(source: Source, old: Recipe, options: Straightening): Promise<PagePlan> {
  const recipe: Recipe = { ...old, skew: 0, curve: null, margin: 0 };
  if (recipe.alignment || !(options.deskew || options.dewarp)) return { recipe, ...CHOSEN, notes: [] };
  if (recipe.corners) checkCorners(recipe.corners, source.ref.name);
  return { ...straighten(recipe, await readingView(source, recipe.corners), source.info, options), ...CHOSEN };
}

/** A page that was born digital is right as it is, and any geometry would turn its text into pixels. */
function forDigitalPage(options: ScanOptions): ScanOptions {
  return { ...options, crop: 'none', deskew: false, orient: false };
}

async function outline(source: Source, crop: ScanOptions['crop']): Promise<Detection> {
  if (crop === 'auto') return detectPage(await source.pixels());
  if (crop !== 'none') checkCorners(crop, source.ref.name);
  return { corners: crop === 'none' ? null : crop, confidence: 1 };
}

/** The page with its lines of text running across, though perhaps upside down. */
async function readingView(source: Source, corners: Quad | null): Promise<View> {
  const view = await viewOf(source, corners, 0);
  return liesOnItsSide(view.ink) ? viewOf(source, corners, 1) : view;
}

/** The two pages of a spread, left first. Each is a quad of its own, and so has its own perspective. */
function halves(spread: Recipe, { map, turns }: View, { top, bottom }: Gutter): Recipe[] {
  // prettier-ignore
  const sides: Quad[] = [
    [[0, 0], [top, 0], [bottom, 1], [0, 1]],
    [[top, 0], [1, 0], [1, 1], [bottom, 1]],
  ];
  const isViewInverted = spread.turns === turns + 2;
  return (isViewInverted ? sides.toReversed() : sides).map((side, index) => ({
    ...spread,
    half: index === 0 ? 'left' : 'right',
    corners: mapQuad(side, (_, corner) => map.toOriginal(side[(corner + turns) % 4])),
  }));
}
