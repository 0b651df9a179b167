import type { Mark } from '#shared/marks/mark';
import { withRecipe, type Edit } from './edits';

/** Takes marks that are placed in shares of the page as it now looks. One takes the place of any with its id. */
export function changeMarks(put: Mark[], remove: readonly string[] = []): Edit {
  return async (page, engine) => {
    const { source, recipe } = page;
    const pinned = await engine.run('pinMarks', { source, recipe, marks: put });
    const byId = new Map([...recipe.marks, ...pinned].map((mark) => [mark.id, mark]));
    return withRecipe(page, { marks: [...byId.values()].filter(({ id }) => !remove.includes(id)) });
  };
}
