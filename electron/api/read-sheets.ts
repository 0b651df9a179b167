import { doubtedIf } from '#shared/forms/reading';
import { placeOf } from '#shared/forms/rows';
import { SheetSorter, type Sheet } from '#shared/forms/sheets';
import { UNTOUCHED } from '#shared/page/recipe';
import type { ReadyTemplate } from '../forms/load';
import type { MarkablePage } from '../forms/marked';
import { matchPage } from '../forms/match';
import type { ReadingWithPicture } from '../forms/table';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import { skipUnreadable, withOrigins, type InputOptions, type InputPage } from './inputs';

export interface ScannedPage extends MarkablePage {
  readings?: ReadingWithPicture[];
}

/** Aligns and reads the pages, and gives each copy of a form as soon as it is complete. */
export async function* readSheets(
  engine: Engine,
  inputs: readonly InputPage[],
  templates: readonly ReadyTemplate[],
  options: InputOptions & { languages?: readonly string[] },
): AsyncGenerator<Sheet<ScannedPage>> {
  const { languages, signal, onProgress } = options;
  const pages = withOrigins(inputs);
  const read = async ({ source, origin }: (typeof pages)[number]): Promise<ScannedPage> => {
    const { outcome, template } = await matchPage(engine, source, templates, options);
    if (!outcome.aligned) return { source, origin, recipe: UNTOUCHED, index: 0, reason: outcome.reason };
    const { alignment, warning, isRevised = false } = outcome;
    const request = { source, alignment, fields: template.fields, blanks: template.model.blanks, languages };
    return {
      ...{ source, origin, warning, form: template.form, index: template.index },
      recipe: { ...UNTOUCHED, alignment, filter: 'color' },
      readings: doubtedIf(isRevised, await engine.run('readFields', request, { signal })),
    };
  };

  const sorter = new SheetSorter<ScannedPage>();
  let done = 0;
  for await (const found of inOrder(pages, 2 * engine.size, (page) =>
    read(page).then((one) => [one], skipUnreadable(options)),
  )) {
    onProgress?.(++done, pages.length);
    // A page that could not be read may have been anybody's.
    yield* found.length > 0 ? sorter.add(found[0], placeOf(found[0])) : sorter.finish();
  }
  yield* sorter.finish();
}
