import { boxCorners, longSide, mapQuad } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { pageMap } from '../geometry/page-map';
import { mapInk, type InkMap } from '../ink/map';
import { cutStrips } from '../ink/strips';
import { turnsToUpright } from '../rectify/upright';
import type { Source } from '../workspace';

/** In widths of the page: the length beyond which its lines blur into columns on the overview, and a piece that reads well. */
const LENGTH = { longest: 6, excerpt: 3 };

/** The clockwise quarter turns that stand a page upright. */
export async function turnsFor(source: Source, recipe: Recipe, map: InkMap): Promise<number> {
  const legible = (await mapExcerpt(source, recipe)) ?? map;
  const turns = await turnsToUpright(cutStrips(await source.pixels(), legible));
  // No one photographs a wall upside down, and large, loose handwriting can read as if it were.
  return recipe.kind === 'board' && turns === 2 ? 0 : turns;
}

/** The middle of a very long page. */
async function mapExcerpt(source: Source, recipe: Recipe): Promise<InkMap | undefined> {
  const { size, toOriginal } = pageMap(recipe, source.info);
  const length = longSide(size) / Math.min(size.width, size.height);
  if (length <= LENGTH.longest) return undefined;
  const share = LENGTH.excerpt / length;
  const piece = boxCorners(size.height > size.width ? [0, (1 - share) / 2, 1, share] : [(1 - share) / 2, 0, share, 1]);
  return mapInk(source, { corners: mapQuad(piece, (corner) => toOriginal(corner)), alignment: null });
}
