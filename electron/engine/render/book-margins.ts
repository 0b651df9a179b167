import { bounds, boxCorners, type Box } from '#shared/maths/geometry';
import { invert, project } from '#shared/maths/homography';
import type { Recipe } from '#shared/page/recipe';
import { fillAround, paperAlong } from '../../imaging/bare-paper';
import type { Stage } from '../enhance/stage';
import { geometryOf, pageToLevel } from '../geometry/page-map';

/** Makes bare paper of all around a book's print, or of all beyond its sheet if a person wants the edges. */
export function withBookMargins(page: Stage, recipe: Recipe): Stage {
  const geometry = geometryOf(recipe);
  if (!geometry.book) return page;
  const { print, adjustment } = geometry.book;
  const toPage = invert(pageToLevel(geometry));
  const onPage = (box: Box): Box => bounds(boxCorners(box).map((corner) => project(toPage, corner)));
  const kept = onPage(onSheet(adjustment.isTrimmed ? print : [0, 0, 1, 1]));
  // Cleaned paper is white, even around a plate that fills its sheet.
  const paper = recipe.filter === 'original' ? paperAlong(page.picture, onPage(onSheet(print))) : [255];
  return { ...page, picture: fillAround(page.picture, kept, paper) };
}

function onSheet([x, y, width, height]: Box): Box {
  const [left, top] = [Math.max(0, x), Math.max(0, y)];
  return [left, top, Math.min(1, x + width) - left, Math.min(1, y + height) - top];
}
