import { shrinkToFit, type Size } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import { paperSize } from '#shared/page/paper';
import type { Recipe } from '#shared/page/recipe';
import { sampleMap } from '../../imaging/remap';
import { FILTER_REGISTRY } from '../enhance/filters';
import type { Stage } from '../enhance/stage';
import { checkCorners } from '../geometry/corners';
import { geometryOf, pageMap } from '../geometry/page-map';
import type { Source } from '../workspace';
import { rectify, STEPS, type Rendering } from './steps';

export interface RenderedPage extends Stage {
  /** The sheet's likely real size in millimetres, in the picture's proportions. */
  paper: Size;
}

/** The page at the resolution that its original holds, or with a long side of `maxSide` if that is less. */
export async function renderPage(source: Source, recipe: Recipe, maxSide = Infinity): Promise<RenderedPage> {
  if (recipe.corners && !recipe.alignment) checkCorners(recipe.corners, source.ref.name);
  const map = pageMap(recipe, source.info);
  const size = shrinkToFit(map.size, maxSide);
  const workSize = shrinkToFit(map.size, Math.max(maxSide, FILTER_REGISTRY[recipe.filter].leastSide));
  const rendering: Rendering = { source, recipe, size, workSize, grid: sampleMap(size, map.toOriginal) };

  let page = await rectify(rendering);
  for (const step of STEPS) page = await step(page, rendering);

  return { ...page, paper: trueSize(recipe, source.info) };
}

/** In millimetres. An aligned page has the template's pixels, of which the scan's resolution says nothing. */
export function trueSize(recipe: Recipe, info: PageInfo): Size {
  const paper = recipe.paper === 'auto' && geometryOf(recipe).book?.paper;
  if (paper) return recipe.turns % 2 === 0 ? paper : { width: paper.height, height: paper.width };
  return paperSize(pageMap(recipe, info).size, recipe.alignment ? null : info.dpi, recipe.paper);
}
