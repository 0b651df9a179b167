import { parse } from 'node:path';
import { firstPage } from '#shared/forms/rows';
import { summariseQuestions } from '#shared/forms/score';
import type { Sheet } from '#shared/forms/sheets';
import type { ResultsKind, StoredKey } from '#shared/ipc/answers';
import { FlatleafError } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import { literalPattern } from '../../export/naming';
import type { StoredPage } from '../../library/page-row';
import { writeFileSafely } from '../../platform/staging';
import type { Engine } from '../../pool/engine';
import { gradebookText } from '../gradebook';
import { writeMarked } from '../marked';
import { questionsText } from '../questions';
import { ownPictureFolder, writeTable, type PlacedRow, type ReadRow } from '../table';
import type { AnsweredPage, AnswerTable } from './answers';

interface Export {
  engine: Engine;
  table: AnswerTable;
  pages: readonly StoredPage[];
  /** The save dialog has asked about a file that exists. */
  output: string;
  progress: Progress;
}

/** Each way in which a document's answers leave the library. */
export const EXPORT_RESULTS: Record<ResultsKind, (request: Export) => Promise<void>> = {
  csv: exportTable,
  json: exportTable,

  async questions(request) {
    const { table, output } = request;
    const answers = (await allSheets(request)).map((sheet) => table.answers(sheet));
    await writeFileSafely(output, questionsText(output, summariseQuestions(keyOf(table), answers)), { force: true });
  },

  async gradebook(request) {
    const { table, output } = request;
    if (!table.roster) throw new FlatleafError('usage', 'This document has no class list.');
    const rows = (await allSheets(request)).filter((sheet) => !table.isKey(sheet)).map((sheet) => rowOf(table, sheet));
    const { title } = table;
    const text = gradebookText(table.roster, table.withPupils(rows.map((row) => ({ ...row, file: title }))));
    await writeFileSafely(output, text, { force: true });
  },

  async marked(request) {
    const { engine, table, output, progress } = request;
    const origin = { id: table.documentId, name: parse(output).name };
    const sheets = (await allSheets(request))
      .filter((sheet) => !table.isKey(sheet))
      .map((sheet) => sheet.map((one) => one && { ...one, origin, source: one.page.source, recipe: one.page.recipe }));
    if (!sheets.some((sheet) => firstPage(sheet).form)) throw new FlatleafError('usage', 'There is no sheet to mark.');
    const destination = { output: literalPattern(output), force: true, signal: progress.signal };
    await writeMarked(engine, sheets, keyOf(table), destination);
  },
};

async function exportTable({ engine, table, pages, output, progress }: Export): Promise<void> {
  const origin = { id: table.documentId, name: parse(output).name };
  async function* rows(): AsyncGenerator<PlacedRow> {
    for await (const sheet of table.readSheets(engine, pages, progress)) yield { row: rowOf(table, sheet), origin };
  }
  const columns = table.columns([...pages]).map(({ name }) => name);
  const pictureFolder = await ownPictureFolder(output);
  await writeTable(rows(), columns, {
    output: literalPattern(output),
    force: true,
    pictureFolder,
    complete: (all) => table.withPupils(all),
    signal: progress.signal,
  });
}

function rowOf(table: AnswerTable, sheet: Sheet<AnsweredPage>): ReadRow {
  const { page, number } = firstPage(sheet);
  return { file: page.source.name, page: number, ...table.answers(sheet) };
}

async function allSheets({ engine, table, pages, progress }: Export): Promise<Sheet<AnsweredPage>[]> {
  const sheets = [];
  for await (const sheet of table.readSheets(engine, pages, progress)) sheets.push(sheet);
  return sheets;
}

function keyOf({ key }: AnswerTable): StoredKey {
  if (!key) throw new FlatleafError('usage', 'This document has no answer key.');
  return key;
}
