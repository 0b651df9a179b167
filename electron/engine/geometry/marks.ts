import { isOnPage, type Mark } from '#shared/marks/mark';
import { mapQuad } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import { pageMap } from './page-map';

/** The recipe's marks, placed in shares of the page. Only their corners follow a curve, so they are never bent. */
export function marksOnPage(recipe: Recipe, info: PageInfo): Mark[] {
  const { toPage } = pageMap(recipe, info);
  return recipe.marks.map((mark) => ({ ...mark, place: mapQuad(mark.place, toPage) })).filter(isOnPage);
}
