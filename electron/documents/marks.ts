import type { Mark } from '#shared/marks/mark';
import { withRecipe, type Edit } from './edits';

/** Takes marks that are placed in shares of the page as it now looks. One takes the place of any with its id. */
export function putMarks(placed: Mark[]): Edit {
  return async (page, engine) => {
    const { source, recipe } = page;
    const pinned = await engine.run('pinMarks', { source, recipe, marks: placed });
    const byId = new Map([...recipe.marks, ...pinned].map((mark) => [mark.id, mark]));
    return withRecipe(page, { marks: [...byId.values()] });
  };
}

export function removeMark(markId: string): Edit {
  return (page) => withRecipe(page, { marks: page.recipe.marks.filter(({ id }) => id !== markId) });
}
