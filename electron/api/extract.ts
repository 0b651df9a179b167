import { withPupils } from '#shared/forms/pupils';
import { absentFrom, pupilText } from '#shared/forms/roster';
import { firstPage, sheetAnswers } from '#shared/forms/rows';
import { summariseQuestions } from '#shared/forms/score';
import type { Sheet } from '#shared/forms/sheets';
import { FlatleafError } from '#shared/work/errors';
import { checkOutputs } from '../export/write-pages';
import { gradebookText } from '../forms/gradebook';
import { loadTemplates, templatePaths } from '../forms/load';
import { markedOptions, writeMarked } from '../forms/marked';
import { templateError } from '../forms/parse-template';
import { questionsText } from '../forms/questions';
import { readRoster } from '../forms/roster-file';
import { tableFormat, writeTable, type PlacedRow, type TableRow } from '../forms/table';
import { languageFile } from '../platform/languages';
import { Staging } from '../platform/staging';
import type { TemplateOptions } from './align';
import { fileEngine, listPages, withOrigins } from './inputs';
import { loadKey, type KeyOptions } from './keys';
import { readSheets, type ScannedPage } from './read-sheets';

export type { TableRow };

export interface ExtractOptions extends TemplateOptions, KeyOptions {
  /** A `.csv` or `.json` file. The pictures of image fields go in a folder beside it. */
  output: string;
  /** For text fields: Tesseract's codes, such as `eng`, or paths of `.traineddata` files. */
  languages?: readonly string[];
  /** With a key: a `.csv` or `.json` file for the share that got each question right. */
  questions?: string;
  /** With a key: a `.pdf` of the sheets, marked. It may hold `{name}`, `{n}` and `{date}`. */
  marked?: string;
  /** A CSV file of the class. Each row gains its `pupil`, and `onWarning` is told who has no sheet. */
  roster?: string;
  /** With a key and a roster: a `.csv` file of each pupil's score. */
  gradebook?: string;
}

/** Aligns each page and reads its template's fields into a table. A page that matches none gets a row with a reason. */
export async function extract(inputs: readonly string[], options: ExtractOptions): Promise<TableRow[]> {
  const { output, questions, marked, gradebook, force, languages, signal, onWarning } = options;
  checkOptions(options);
  languages?.forEach(languageFile);

  using engine = fileEngine();
  const pages = await listPages(engine, inputs, options);
  const templates = await loadTemplates(engine, options.templates, options);
  const columns = [...new Set(templates.flatMap(({ form }) => form.columns.map(({ name }) => name)))];
  if (columns.length === 0) {
    throw templateError(templates[0].file, [
      'it has no fields to read. Let "flatleaf template" find them, or draw some in the app.',
    ]);
  }
  const key = await loadKey(engine, templates, options);
  const roster = options.roster === undefined ? undefined : await readRoster(options.roster);

  const read = [
    ...pages.map(({ source }) => source.key),
    ...templatePaths(templates),
    ...[options.key ?? [], options.roster ?? []].flat(),
  ];
  const rules = { force, signal, inputs: read };
  await using extras = new Staging(rules);
  for (const extra of [questions, gradebook]) if (extra !== undefined) await extras.check(extra);
  if (marked !== undefined) {
    const origins = withOrigins(pages).map(({ origin }) => origin);
    await checkOutputs(origins, markedOptions(marked), { ...rules, output: marked });
  }

  const toMark: Sheet<ScannedPage>[] = [];
  async function* rows(): AsyncGenerator<PlacedRow> {
    for await (const sheet of readSheets(engine, pages, templates, options)) {
      if (marked !== undefined) toMark.push(sheet);
      const { source, origin } = firstPage(sheet);
      yield { row: { file: source.name, page: source.index + 1, ...sheetAnswers(sheet, key) }, origin };
    }
  }
  const complete =
    roster &&
    ((all: TableRow[]): TableRow[] =>
      withPupils(all, { roster, key, columns: templates.flatMap(({ form }) => form.columns) }));
  const table = await writeTable(rows(), columns, { ...rules, output, complete });
  const absent = absentFrom(roster ?? [], table);
  if (absent.length > 0) onWarning?.(`No sheet was found for ${absent.map(pupilText).join(', ')}.`);
  if (roster && gradebook !== undefined) await extras.write(gradebook, gradebookText(roster, table));
  if (key && questions !== undefined)
    await extras.write(questions, questionsText(questions, summariseQuestions(key, table)));
  await extras.commit();
  if (key && marked !== undefined) await writeMarked(engine, toMark, key, { ...rules, output: marked });
  return table;
}

function checkOptions(options: ExtractOptions): void {
  const {
    output,
    key = [],
    questions,
    marked,
    gradebook,
    roster,
    points,
    penalty,
    versionField,
    count,
    skip,
  } = options;
  tableFormat(output);
  if (questions !== undefined) tableFormat(questions);
  if (marked !== undefined) markedOptions(marked);
  if (questions === output)
    throw new FlatleafError('usage', `${output}: the answers and the questions need a file each.`);
  if (gradebook !== undefined) {
    if (!/\.csv$/i.test(gradebook) || [output, questions].includes(gradebook))
      throw new FlatleafError('usage', `${gradebook}: the gradebook needs a .csv file of its own.`);
    if (roster === undefined)
      throw new FlatleafError('usage', 'A gradebook needs a class list. Name one with --roster.');
  }
  const forScoring = [questions, marked, gradebook, points, penalty, versionField, count, skip];
  if (key.length === 0 && forScoring.some((option) => option !== undefined))
    throw new FlatleafError('usage', 'Scoring needs an answer key. Name one with --key.');
}
