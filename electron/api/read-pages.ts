import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { PageText } from '#shared/text/page-text';
import type { Origin } from '../export/naming';
import { checkReading } from '../platform/readers';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import { skipUnreadable, withOrigins, type InputOptions, type InputPage } from './inputs';
import { readingOptions, type ReadingChoices } from './reading-options';
import { scanOptions } from './scan';

export interface ReadPage {
  source: PageRef;
  /** The input that it is a page of. */
  origin: Origin;
  recipe: Recipe;
  text: PageText;
}

/** Finds, flattens and reads each page as `scan` does, in order. A picture of several things gives a page for each. */
export async function* readPages(
  engine: Engine,
  pages: readonly InputPage[],
  request: InputOptions & ReadingChoices,
): AsyncGenerator<ReadPage> {
  const { signal, onProgress, redoOcr = false } = request;
  const reading = readingOptions(request);
  checkReading(reading);
  const read = async ({ source, origin }: Pick<ReadPage, 'source' | 'origin'>): Promise<ReadPage[]> => {
    const plans = await engine.run('plan', { source, options: scanOptions({}) }, { signal });
    const recipes = plans.map(({ recipe }) => ({ ...recipe, redoOcr }));
    return Promise.all(
      recipes.map(async (recipe) => {
        const text = await engine.run('recognize', { source, recipe, ...reading }, { signal });
        return { source, origin, recipe, text };
      }),
    );
  };
  let done = 0;
  for await (const some of inOrder(withOrigins(pages), engine.size, (page) =>
    read(page).catch(skipUnreadable(request)),
  )) {
    yield* some;
    onProgress?.(++done, pages.length);
  }
}
