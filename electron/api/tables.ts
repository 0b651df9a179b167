import { spreadsheetBytes, spreadsheetFormat } from '../formats/spreadsheet';
import type { Sheet } from '../formats/spreadsheet/sheet';
import { outputNamer } from '../export/naming';
import { REVIEW_WORDS } from '#shared/page/review';
import { Staging } from '../platform/staging';
import { fileEngine, listPages, withOrigins, type InputOptions } from './inputs';
import { readPages } from './read-pages';
import type { ReadingChoices } from './reading-options';

export interface TablesRequest extends InputOptions, ReadingChoices {
  /** A `.csv` file for each table, or an `.xlsx` file with a sheet for each. It may hold `{name}`, `{n}` and `{date}`. */
  output?: string;
  /** Replace an output that exists. An input is never replaced. */
  force?: boolean;
}

export interface FoundTable {
  /** The input, the page's number in it, and the table's number on that page, from 1. */
  file: string;
  page: number;
  table: number;
  /** All of one length. A cell that spans several stands in the first of them. */
  rows: string[][];
  /** How many of its words may be misread. */
  doubtfulWords: number;
  output?: string;
}

/** Finds the tables on each page, ruled or not. If it fails, nothing is written. */
export async function tables(inputs: readonly string[], request: TablesRequest = {}): Promise<FoundTable[]> {
  const { output, force, signal, onWarning } = request;
  const format = output === undefined ? undefined : spreadsheetFormat(output);
  const namer = (): ReturnType<typeof outputNamer> => outputNamer(output ?? '', { filePerPage: format === 'csv' });
  using engine = fileEngine();
  const pages = await listPages(engine, inputs, request);
  await using staging = new Staging({ force, inputs: pages.map(({ source }) => source.key) });
  if (format && pages.length > 0) await staging.check(namer()(withOrigins(pages)[0].origin));

  const [found, files, pathFor] = [[] as FoundTable[], new Map<string, Sheet[]>(), namer()];
  for await (const { source, origin, recipe, text } of readPages(engine, pages, request)) {
    const [file, page] = [source.name, source.index + 1];
    if (text.otherLanguage) onWarning?.(`${file}: check page ${page}. ${REVIEW_WORDS['other-language']}`);
    for (const { rows, doubtfulWords } of await engine.run('tables', { source, recipe, text }, { signal })) {
      const table = found.filter((other) => other.file === file && other.page === page).length + 1;
      const path = format && pathFor(origin);
      found.push({ file, page, table, rows, doubtfulWords, ...(path && { output: path }) });
      if (path)
        files.set(path, [...(files.get(path) ?? []), { name: `${origin.name.slice(0, 16)} p${page} t${table}`, rows }]);
    }
  }
  for (const file of new Set(pages.map(({ source }) => source.name))) {
    if (!found.some((table) => table.file === file)) onWarning?.(`${file}: no table was found.`);
  }
  if (format) for (const [path, sheets] of files) await staging.write(path, spreadsheetBytes(format, sheets));
  signal?.throwIfAborted();
  await staging.commit();
  return found;
}
