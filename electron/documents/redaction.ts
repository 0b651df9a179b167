import { boxCorners, type Box } from '#shared/geometry';
import type { Progress } from '#shared/progress';
import { findMatches, type Term } from '#shared/search';
import { allWords, type PageText } from '#shared/text';
import type { Engine } from '../jobs/engine';
import type { Library } from '../library/library';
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
    const quads = await engine.run('toOriginal', { source, recipe, quads: (await boxesOn(page)).map(boxCorners) });
    return withRecipe(page, { redactions: [...recipe.redactions, ...quads] });
  };
}

export function unredact(index: number): Edit {
  return (page) => withRecipe(page, { redactions: page.recipe.redactions.toSpliced(index, 1) });
}

/**
 * Erases the redacted pixels from the library. The file that held them must go, so every page that was made from it
 * gets a picture of its own, and a copy of a redacted page loses the same pixels.
 */
export async function makePermanent(
  library: Library,
  engine: Engine,
  ids: readonly number[],
  progress: Progress,
): Promise<void> {
  const redacted = ids.map((id) => library.pages.get(id)).filter(({ recipe }) => recipe.redactions.length > 0);
  const files = new Set(redacted.map(({ source }) => source.key));
  const affected = [...files].flatMap((hash) => library.pages.usingOriginal(hash));
  // Redacted pages go last: if this is cancelled, they still hold their file, and asking again finishes the job.
  affected.sort((a, b) => Number(ids.includes(a.id)) - Number(ids.includes(b.id)));
  try {
    for (const [done, page] of affected.entries()) {
      const { source, recipe } = page;
      const twins = redacted.filter((other) => other.source.key === source.key && other.source.index === source.index);
      const redactions = twins.flatMap((twin) => twin.recipe.redactions);
      const bytes = await engine.run('burnRedactions', { source, redactions }, { signal: progress.signal });
      const fromTwins = twins.filter(({ id }) => id !== page.id).flatMap((twin) => twin.recipe.redactions);
      library.store.write(() =>
        library.pages.update(page.id, {
          source: { name: source.name, key: library.originals.add(bytes), index: 0 },
          recipe: { ...recipe, redactions: [...recipe.redactions, ...fromTwins] },
        }),
      );
      progress.onProgress(done + 1, affected.length);
    }
  } finally {
    library.history.forget();
    library.originals.eraseUnused();
  }
}
