import { formatOfPath, parseExportOptions, type ExportOptions } from '#shared/files/export-options';
import type { AnswerKey } from '#shared/forms/key';
import { markUp } from '#shared/forms/mark-up';
import { sheetAnswers, type ReadPage } from '#shared/forms/rows';
import type { Sheet } from '#shared/forms/sheets';
import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import { FlatleafError } from '#shared/work/errors';
import type { Origin } from '../export/naming';
import { encodingOf, writePages, type OutputTarget, type ReadyPage } from '../export/write-pages';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';

export interface MarkablePage extends ReadPage {
  source: PageRef;
  recipe: Recipe;
  origin: Origin;
}

export function markedOptions(path: string): ExportOptions {
  if (!/\.pdf$/i.test(path)) throw new FlatleafError('usage', `${path}: the marked sheets' name must end in .pdf.`);
  return parseExportOptions({ format: formatOfPath(path) });
}

/** Writes the aligned pages with their ticks, crosses and scores, to be handed back. */
export async function writeMarked(
  engine: Engine,
  sheets: readonly Sheet<MarkablePage>[],
  key: AnswerKey,
  target: OutputTarget,
): Promise<void> {
  const options = markedOptions(target.output);
  const pages = sheets.flatMap((sheet) => {
    const { fields, score = null, ...scored } = sheetAnswers(sheet, key);
    return sheet.flatMap((page) => {
      if (!page?.form || !page.recipe.alignment) return [];
      const columns = page.form.columns.filter((column) => column.page === page.index);
      const { source, recipe, origin } = page;
      const marking = markUp(key, columns, fields, { ...scored, score });
      return { origin, request: { source, recipe, alignment: page.recipe.alignment, markUp: marking } };
    });
  });
  const encode = async ({ origin, request }: (typeof pages)[number]): Promise<ReadyPage> => {
    const { signal } = target;
    const encoded = await engine.run('encodeMarked', { ...request, encoding: encodingOf(options) }, { signal });
    return { ...encoded, source: request.source, origin, review: [] };
  };
  await writePages(inOrder(pages, 2 * engine.size, encode), options, target);
}
