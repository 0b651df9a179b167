import { isWipe } from '#shared/marks/mark';
import { bounds, centreOf, contains, type Box, type Quad } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import { touches } from '#shared/text/overlap';
import { keepWords, type PageText } from '#shared/text/page-text';
import { typeOver, withoutTyping } from '#shared/text/typed-words';
import { pageMap } from '../geometry/page-map';
import { coveringQuad } from '../geometry/quads';

/** What was read, with the recipe's typed words in place of any earlier ones, and no word that a redaction touches. */
export function editedText(text: PageText, recipe: Recipe, info: PageInfo): PageText {
  const { toPage } = pageMap(recipe, info);
  const onPage = (quad: Quad): Box => bounds(coveringQuad(quad, toPage));
  const hidden = recipe.redactions.map(onPage);
  const isShown = ({ box }: { box: Box }): boolean => !hidden.some((other) => touches(box, other));
  const wipes = recipe.marks.filter(isWipe).map(({ place }) => onPage(place));
  return recipe.typedWords
    .map(({ place, text: typed }) => ({ box: onPage(place), typed }))
    .filter((word) => isShown(word) && contains([0, 0, 1, 1], centreOf(word.box)))
    .filter(({ box }) => !wipes.some((wipe) => touches(box, wipe)))
    .reduce((edited, { box, typed }) => typeOver(edited, box, typed), keepWords(withoutTyping(text), isShown));
}
