import { frameCorners, longSide, type Size } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { GRID_STEP, type Grid } from '../../imaging/remap';
import { resize } from '../../imaging/resize';
import { FILTER_REGISTRY } from '../enhance/filters';
import { surveyPage } from '../enhance/page-survey';
import { stageOf, type Stage } from '../enhance/stage';
import { flatten, neededSide } from '../geometry/flatten';
import { marksOnPage } from '../geometry/marks';
import { geometryOf } from '../geometry/page-map';
import { paint, regionAround, type Fill } from '../geometry/paint';
import { WARPS } from '../geometry/warp';
import type { Source } from '../workspace';
import { withBookMargins } from './book-margins';
import { withMarks } from './marks';

/** What every step of one rendering is told. */
export interface Rendering {
  source: Source;
  recipe: Recipe;
  /** The size that was asked for. */
  size: Size;
  /** The size at which the page is cleaned: no smaller than the filter needs to decide as it would for the export. */
  workSize: Size;
  /** Where the pixels of the finished page lie in the original. */
  grid: Grid;
}

type Step = (page: Stage, rendering: Rendering) => Stage | Promise<Stage>;

/** Page pixels added around a redaction: as far as resampling and sharpening carry anything that it hides. */
const REDACTION_MARGIN = { pixels: 3, ofLongSide: 0.0007 };

/** Pixels of the original by which its edge is repeated, so that rounding leaves no white line along the page. */
const EDGE_GRACE = 1;

/** Decodes the original and resamples it, once, through all of the recipe's geometry. */
export async function rectify({ source, recipe, workSize }: Rendering): Promise<Stage> {
  const geometry = geometryOf(recipe);
  const flat = await source.remember(['rectify', geometry, workSize, recipe.warper], async () => {
    const copy = await source.pixels(neededSide(geometry, source.info, workSize));
    return flatten(copy, geometry, source.info, workSize, await WARPS[recipe.warper](), source.arena);
  });
  return stageOf(flat);
}

const enhance: Step = ({ picture }, { source, recipe }) =>
  FILTER_REGISTRY[recipe.filter].apply(picture, recipe, () => surveyPage(source, recipe, picture));

/** Shrinking mixes black and white into grey. */
const fit: Step = (page, { size }) => {
  const picture = resize(page.picture, size);
  return picture === page.picture ? page : stageOf(picture);
};

/** White where the photo has no pixels, and where levelling a cropped page would show the desk. */
const blankOutside: Step = (page, { source, recipe, grid }) => {
  const { corners, skew, margin } = geometryOf(recipe);
  const limits = corners && (skew || margin) ? [frameCorners(source.info), corners] : [frameCorners(source.info)];
  const fills = limits.map((quad): Fill => ({ region: regionAround(quad, EDGE_GRACE), side: 'outside', level: 255 }));
  return { ...page, picture: paint(page.picture, grid, fills) };
};

const bookMargins: Step = (page, { recipe }) => withBookMargins(page, recipe);

const mark: Step = (page, { source, recipe }) => withMarks(page, marksOnPage(recipe, source.info));

const redact: Step = (page, { recipe, grid }) => {
  if (recipe.redactions.length === 0) return page;
  const margin = (REDACTION_MARGIN.pixels + REDACTION_MARGIN.ofLongSide * longSide(grid)) * widestPixel(grid);
  const fills = recipe.redactions.map((quad): Fill => ({
    region: regionAround(quad, margin),
    side: 'inside',
    level: 0,
  }));
  return { ...page, picture: paint(page.picture, grid, fills) };
};

/** What follows `rectify`, in order, for the thumbnail, the preview and the export alike. Redaction stays last. */
export const STEPS: readonly Step[] = [enhance, fit, blankOutside, bookMargins, mark, redact];

/** The most pixels of the original that one pixel of the page spans, and at least one. */
function widestPixel({ points, columns }: Grid): number {
  let widest = GRID_STEP;
  for (let at = 0; at + 2 * columns < points.length; at += 2) {
    const span = (to: number): number => Math.hypot(points[to] - points[at], points[to + 1] - points[at + 1]);
    widest = Math.max(widest, span(at + 2 * columns), (at / 2 + 1) % columns === 0 ? 0 : span(at + 2));
  }
  return widest / GRID_STEP;
}
