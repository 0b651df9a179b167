import { DETAILS, type Detail } from '#shared/files/detail';
import { needsText, type ExportOptions } from '#shared/files/export-options';
import { supports } from '#shared/files/formats';
import type { Recipe } from '#shared/page/recipe';
import { OTHER_LANGUAGE } from '#shared/page/review';
import type { PageText } from '#shared/text/page-text';
import { fileError, type FlatleafError } from '#shared/work/errors';
import { startBinder } from '../formats';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import { encodingOf, namer, titleOf, type OutputTarget, type ReadyPage } from './write-pages';

export interface PlannedPage extends Omit<ReadyPage, 'bytes' | 'width' | 'height'> {
  recipe: Recipe;
  text?: PageText;
}

interface Fitting {
  engine: Engine;
  options: ExportOptions & { maxSize: number };
  target: OutputTarget;
  onProgress?: (done: number, total: number) => void;
}

/** The pages of each file in the most detail with which it stays within the limit. Sizes are measured, never guessed. */
export async function* fitToSize(pages: readonly PlannedPage[], fitting: Fitting): AsyncGenerator<ReadyPage> {
  const { options, target, onProgress } = fitting;
  const pathFor = namer(options, target);
  const files = new Map<string, PlannedPage[]>();
  for (const page of pages) {
    const path = pathFor(page.origin);
    files.set(path, [...(files.get(path) ?? []), page]);
  }

  let [done, worst] = [0, { path: '', bytes: 0 }];
  for (const [path, own] of files) {
    const { encoded, bytes } = await bestFit(path, await withText(own, fitting), fitting);
    if (bytes > worst.bytes) worst = { path, bytes };
    // After one miss the rest are only measured, to name a limit that would do for all.
    if (worst.bytes <= options.maxSize) yield* encoded;
    onProgress?.((done += own.length), pages.length);
  }
  if (worst.bytes > options.maxSize) throw overLimit(worst.path, worst.bytes, options.maxSize);
}

/** The smallest, if none fits. */
async function bestFit(
  path: string,
  pages: readonly PlannedPage[],
  fitting: Fitting,
): Promise<{ encoded: ReadyPage[]; bytes: number }> {
  const { format, maxSize } = fitting.options;
  const details = DETAILS.filter(({ isLayered }) => !isLayered || supports(format, 'layers'));
  let best;
  for (let [low, high] = [0, details.length - 1]; low < high;) {
    const middle = (low + high - 1) >> 1;
    const attempt = await measure(path, pages, details[middle], fitting, maxSize);
    if (attempt.bytes <= maxSize) [best, high] = [attempt, middle];
    else low = middle + 1;
  }
  return best ?? measure(path, pages, details[details.length - 1], fitting, Infinity);
}

/** Binds the file into nothing but a count, and stops once that passes `enough`. */
async function measure(
  path: string,
  pages: readonly PlannedPage[],
  detail: Detail,
  { engine, options, target }: Fitting,
  enough: number,
): Promise<{ encoded: ReadyPage[]; bytes: number }> {
  const encoding = {
    ...encodingOf(options),
    detail,
    quality: detail === DETAILS[0] ? ('high' as const) : ('small' as const),
  };
  let bytes = 0;
  const binder = await startBinder((part) => Promise.resolve(void (bytes += part.length)), {
    ...options,
    title: titleOf(path, options),
  });
  const encode = async ({ text, ...page }: PlannedPage): Promise<ReadyPage> => ({
    ...page,
    ...(await engine.run(
      'encode',
      { source: page.source, recipe: page.recipe, text, encoding },
      { signal: target.signal },
    )),
  });
  const encoded: ReadyPage[] = [];
  for await (const page of inOrder(pages, engine.size, encode)) {
    await binder.add(page.bytes, page);
    if (bytes > enough) return { encoded: [], bytes };
    encoded.push(page);
  }
  await binder.finish();
  return { encoded, bytes };
}

/** Read once, and not at each attempt. */
async function withText(pages: readonly PlannedPage[], { engine, options, target }: Fitting): Promise<PlannedPage[]> {
  const { languages, onlyLanguages, reader, redoOcr } = options;
  return Promise.all(
    pages.map(async (page) => {
      if (page.text || !(needsText(options) || page.recipe.book)) return page;
      const recipe = redoOcr ? { ...page.recipe, redoOcr } : page.recipe;
      const request = { source: page.source, recipe, languages, onlyLanguages, reader };
      const text = await engine.run('recognize', request, { signal: target.signal });
      return { ...page, text, review: text.otherLanguage ? [...page.review, OTHER_LANGUAGE] : page.review };
    }),
  );
}

function overLimit(path: string, bytes: number, limit: number): FlatleafError {
  const cause = `legible pages do not fit in ${limit / 1000} kB. The smallest size that would do is ${Math.ceil(bytes / 1000)} kB.`;
  return fileError('over-limit', path, cause);
}
