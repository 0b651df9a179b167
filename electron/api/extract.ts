import type { PageRef } from '#shared/original';
import type { Origin } from '../export/naming';
import { tableFormat, writeTable, type ReadRow, type TableRow } from '../forms/table';
import { inOrder } from '../jobs/in-order';
import { languageFile } from '../platform/languages';
import { loadTemplates, templatePaths } from '../forms/load';
import { matchPage } from '../forms/match';
import { templateError } from '../forms/parse-template';
import type { TemplateOptions } from './align';
import { fileEngine, listPages, skipUnreadable, withOrigins } from './inputs';

export type { TableRow };

export interface ExtractOptions extends TemplateOptions {
  /** A `.csv` or `.json` file. The pictures of image fields go in a folder beside it. */
  output: string;
  /** For text fields: Tesseract's codes, such as `eng`, or paths of `.traineddata` files. */
  languages?: readonly string[];
}

/** Aligns each page and reads its template's fields into a table. A page that matches none gets a row with a reason. */
export async function extract(inputs: readonly string[], options: ExtractOptions): Promise<TableRow[]> {
  const { output, force, languages, signal, onProgress } = options;
  tableFormat(output);
  languages?.forEach(languageFile);

  using engine = fileEngine();
  const pages = withOrigins(await listPages(engine, inputs, options));
  const templates = await loadTemplates(engine, options.templates, options);
  const columns = [...new Set(templates.flatMap(({ fields }) => fields.map(({ name }) => name)))];
  if (columns.length === 0) {
    throw templateError(templates[0].file, [
      'it has no fields to read. Draw some in the app, or list them in a JSON template.',
    ]);
  }

  const readRow = async (source: PageRef): Promise<ReadRow> => {
    const page = { file: source.name, page: source.index + 1 };
    const { outcome, template } = await matchPage(engine, source, templates, options);
    if (!outcome.aligned) return { ...page, template: null, fields: {}, reason: outcome.reason };
    const { fields, file, model } = template;
    const { alignment, warning } = outcome;
    const readings = await engine.run(
      'readFields',
      { source, alignment, fields, blanks: model.blanks, languages },
      { signal },
    );
    return {
      ...page,
      template: file,
      fields: Object.fromEntries(fields.map(({ name }, index) => [name, readings[index]])),
      warning,
    };
  };

  async function* rows(): AsyncGenerator<{ row: ReadRow; origin: Origin }> {
    let done = 0;
    const read = inOrder(pages, 2 * engine.size, ({ source, origin }) =>
      readRow(source).then((row) => [{ row, origin }], skipUnreadable(options)),
    );
    for await (const found of read) {
      onProgress?.(++done, pages.length);
      yield* found;
    }
  }
  const inputPaths = [...pages.map(({ source }) => source.key), ...templatePaths(templates)];
  return await writeTable(rows(), columns, { output, force, signal, inputs: inputPaths });
}
