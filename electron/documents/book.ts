import { possibleFolios } from '#shared/book/folios';
import { bindBook, type MeasuredLeaf } from '#shared/book/index';
import { numberPages } from '#shared/book/numbering';
import type { Adjustment } from '#shared/book/place';
import type { Numbering } from '#shared/ipc/books';
import type { Library } from '../library/library';
import type { StoredPage } from '../library/page-row';
import type { Engine } from '../pool/engine';
import { splitSpread, withRecipe, type Edit, type Edited, type Steps } from './edits';

interface Leaves extends Edited {
  /** One for each change, but for a page that stays out of the book. */
  leaves: MeasuredLeaf[];
}

/** Splits a spread, and measures each page of it. */
export function intoLeaves(steps: Steps): (page: StoredPage, engine: Engine) => Promise<Leaves> {
  return async (page, engine) => {
    const { source, recipe } = page;
    if (recipe.alignment)
      return { changes: [{}], leaves: [], notes: ['Pages that are aligned to a template stay as they are.'] };
    const [{ width, height }] = await engine.run('paperSizes', { pages: [page] });
    const maySplit = recipe.half === null && recipe.book === null && (page.isSpread || width > height);
    const { changes } = maySplit ? await splitSpread(steps)(page, engine) : { changes: [{ recipe }] };
    const leaves = await Promise.all(
      changes.map((change) =>
        // What has been straightened once is left, so that making the book again moves nothing.
        engine.run('measureLeaf', { source, recipe: change.recipe ?? recipe, dewarp: steps.dewarp && !recipe.book }),
      ),
    );
    return { changes, leaves };
  };
}

/** Gives each leaf its place, now that all are measured. */
export function intoBook(results: readonly Leaves[]): Edited[] {
  const { recipes, notes } = bindBook(results.flatMap(({ leaves }) => leaves));
  return results.map(({ changes, leaves, notes: own = [] }) => ({
    changes: leaves.length > 0 ? changes.map((change) => ({ ...change, recipe: recipes.shift() })) : changes,
    notes: [...own, ...notes],
  }));
}

export function adjustInBook(adjustment: Adjustment): Edit {
  return (page) => withRecipe(page, { book: page.recipe.book && { ...page.recipe.book, adjustment } });
}

export const takeOutOfBook: Edit = (page) => withRecipe(page, { book: null });

/** From the text that has been read so far. */
export function checkNumbering({ pages, texts }: Library, documentId: number): Numbering {
  const ids = pages.idsOf(documentId);
  const read = ids.map((id) => texts.latest(id));
  const { folios, breaks } = numberPages(read.map((text) => (text ? possibleFolios(text) : [])));
  return {
    unread: read.filter((text) => !text).length,
    isNumbered: folios.some(Boolean),
    breaks: breaks.map(({ at, text }) => ({ pageId: ids[at], text })),
  };
}
