import { bounds, boxCorners, centreOf, contains, type Box } from '#shared/maths/geometry';
import { isSamePlace } from '#shared/text/typed-words';
import { FlatleafError } from '#shared/work/errors';
import { withRecipe, type Edit } from './edits';

/** Types over the word in a box, which is in shares of the page at that revision. No text takes the typing back. */
export function correctWord(revision: number, box: Box, typed: string): Edit {
  return async (page, engine) => {
    if (page.revision !== revision) throw new FlatleafError('usage', 'That page has changed meanwhile. Try again.');
    const { source, recipe } = page;
    const text = typed
      .replace(/[\s\p{Cc}]+/gu, ' ')
      .trim()
      .normalize();
    const [place] = await engine.run('toOriginal', { source, recipe, quads: [boxCorners(box)] });
    const own = bounds(place);
    // One of several words that were typed together is typed over in its turn, and the rest stay.
    const isReplaced = (earlier: Box): boolean =>
      text
        ? contains(own, centreOf(earlier)) && own[2] * own[3] > 0.9 * earlier[2] * earlier[3]
        : isSamePlace(own, earlier);
    const others = recipe.typedWords.filter((word) => !isReplaced(bounds(word.place)));
    return withRecipe(page, { typedWords: text ? [...others, { place, text }] : others });
  };
}

export const redoOcr: Edit = (page) => withRecipe(page, { redoOcr: true });
