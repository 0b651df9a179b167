import { boxCorners, type Box } from '#shared/maths/geometry';
import { allWords, type PageText } from '#shared/text/page-text';
import { findMatches, type Term } from '#shared/text/search';
import type { StoredPage } from '../library/page-row';
import { withRecipe, type Edit } from './edits';

/** Where the query's words lie, in shares of the page. */
export function hitBoxes(text: PageText, terms: readonly Term[]): Box[] {
  return findMatches(allWords(text), terms).map(({ box }) => box);
}

/** Covers boxes that are given in shares of the page as it now looks. */
export function redact(boxesOn: (page: StoredPage) => Box[] | Promise<Box[]>): Edit {
  return async (page, engine) => {
    const { source, recipe } = page;
    const covers = await boxesOn(page);
    const quads = await engine.run('toOriginal', { source, recipe, quads: covers.map(boxCorners) });
    return { ...withRecipe(page, { redactions: [...recipe.redactions, ...quads] }), covers };
  };
}

export function unredact(index: number): Edit {
  return (page) => withRecipe(page, { redactions: page.recipe.redactions.toSpliced(index, 1) });
}
