import type { Engine, RunOptions } from '../jobs/engine';
import type { Library } from '../library/library';
import type { PageContent, StoredPage } from '../library/page-row';
import { alignOnArrival } from './alignment';

export interface Planned {
  /** What the page becomes: one page, two for a split spread, or itself if it was planned already. */
  contents: PageContent[];
  notes: string[];
}

/** Aligns, or else finds and measures, a page that was stored as it arrived. Leaves the stored page as it is. */
export async function planStoredPage(
  library: Library,
  engine: Engine,
  stored: StoredPage,
  run: RunOptions = {},
): Promise<Planned> {
  const page = await alignOnArrival(library, engine, stored, run);
  if (!page.pending) return { contents: [page], notes: [] };
  const plans = await engine.run('plan', { source: page.source, options: page.pending }, run);
  return {
    contents: plans.map(({ recipe, confidence }) => ({ ...page, recipe, confidence, pending: null })),
    notes: plans.flatMap(({ notes }) => notes),
  };
}

/** Puts what a page has become in its place. */
export function replacePage(library: Library, id: number, [first, ...rest]: PageContent[]): void {
  library.store.write(() => {
    library.pages.update(id, first);
    for (const content of rest) library.pages.addAfter(library.pages.get(id), content);
  });
}
