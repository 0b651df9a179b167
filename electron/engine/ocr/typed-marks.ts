import { isWiped, typedText } from '#shared/marks/mark';
import { bounds, centreOf, contains } from '#shared/maths/geometry';
import type { PageInfo } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import { touches } from '#shared/text/overlap';
import { keepWords, type PageText } from '#shared/text/page-text';
import { marksOnPage } from '../geometry/marks';
import { pageMap } from '../geometry/page-map';
import { coveringQuad } from '../geometry/quads';

/** The text without the words that are wiped, and with each line that was typed after the last that starts no lower. */
export function withTypedMarks(text: PageText, recipe: Recipe, info: PageInfo): PageText {
  if (recipe.marks.length === 0) return text;
  const { toPage } = pageMap(recipe, info);
  const hidden = recipe.redactions.map((quad) => bounds(coveringQuad(quad, toPage)));
  const marks = marksOnPage(recipe, info);
  const typed = keepWords(
    typedText(marks),
    ({ box }) => contains([0, 0, 1, 1], centreOf(box)) && !hidden.some((other) => touches(box, other)),
  );
  const lines = typed.lines.reduce(
    (all, line) => {
      const [, middle] = centreOf(line.words[0].box);
      return all.toSpliced(all.findLastIndex(({ words }) => words[0].box[1] <= middle) + 1, 0, line);
    },
    keepWords(text, (word) => !isWiped(word, marks)).lines,
  );
  return { ...text, lines };
}
