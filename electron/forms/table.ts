import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { basename, extname, join, parse, sep } from 'node:path';
import { safeFileName } from '#shared/files/export-options';
import { isDoubtful, valueText, type Reading } from '#shared/forms/reading';
import { PUPIL_DOUBT_WORDS } from '#shared/forms/roster';
import type { SheetAnswers } from '#shared/forms/rows';
import { missingWords } from '#shared/forms/sheets';
import { FlatleafError } from '#shared/work/errors';
import { csvText } from '../formats/spreadsheet/csv';
import { outputNamer, type Origin } from '../export/naming';
import type { OutputTarget } from '../export/write-pages';
import { Staging } from '../platform/staging';

/** The answers on one copy of a form, with the file and the page that it starts on. */
export interface TableRow extends SheetAnswers {
  file: string;
  page: number;
}

export type ReadingWithPicture = Reading & { png?: Uint8Array };

/** A row whose image fields still hold their pictures. */
export interface ReadRow extends TableRow {
  fields: Record<string, ReadingWithPicture>;
}

export interface PlacedRow {
  row: ReadRow;
  origin: Origin;
}

/** Characters of a field's name that go into its picture's file name. */
const LONGEST_STEM = 40;

export function tableFormat(path: string): 'csv' | 'json' {
  const extension = extname(path).slice(1).toLowerCase();
  if (extension === 'csv' || extension === 'json') return extension;
  throw new FlatleafError('usage', `${path}: the output's name must end in .csv or .json.`);
}

/**
 * Writes the rows, and the pictures of image fields in a folder beside them: all of it, or nothing.
 * `columns` are the names of the fields, in order. `complete` adds what can only be told from all rows together.
 */
export async function writeTable(
  rows: AsyncIterable<PlacedRow>,
  columns: readonly string[],
  target: OutputTarget & { pictureFolder?: string; complete?: (rows: TableRow[]) => TableRow[] },
): Promise<TableRow[]> {
  const toText = tableFormat(target.output) === 'csv' ? tableText : jsonText;
  await using staging = new Staging(target);
  const pathFor = outputNamer(target.output, { filePerPage: false });
  const tables = new Map<string, TableRow[]>();
  for await (const { row, origin } of rows) {
    const path = pathFor(origin);
    const table = tables.get(path) ?? [];
    if (table.length === 0) await staging.check(path);
    const folder = target.pictureFolder ?? usualPictureFolder(path);
    table.push(await withPicturesSaved(row, table.length + 1, folder, staging));
    tables.set(path, table);
  }
  const read = [...tables.values()].flat();
  const all = target.complete?.(read) ?? read;
  let start = 0;
  for (const [path, { length }] of tables)
    await staging.write(path, toText(all.slice(start, (start += length)), columns));
  target.signal?.throwIfAborted();
  await staging.commit();
  return all;
}

function usualPictureFolder(table: string): string {
  const { dir, name } = parse(table);
  return join(dir, `${name}-images`);
}

/** Leave to replace a table is leave to replace its own pictures, and no others: any other folder is passed over. */
export async function ownPictureFolder(table: string): Promise<string> {
  const replaced = await readFile(table, 'utf8').catch(() => '');
  const usual = usualPictureFolder(table);
  for (let number = 1; ; number++) {
    const folder = number === 1 ? usual : `${usual}-${number}`;
    if (!existsSync(folder) || replaced.includes(basename(folder) + sep)) return folder;
  }
}

async function withPicturesSaved(row: ReadRow, number: number, folder: string, staging: Staging): Promise<TableRow> {
  const pathFor = outputNamer('{name}.png', { filePerPage: true });
  const fields: [string, Reading][] = [];
  for (const [name, { png, ...reading }] of Object.entries(row.fields)) {
    if (png) {
      const file = pathFor({ id: name, name: `${number}-${safeFileName(name.slice(0, LONGEST_STEM))}` });
      reading.value = join(folder, file);
      await staging.write(reading.value, png);
    }
    fields.push([name, reading]);
  }
  return { ...row, fields: Object.fromEntries(fields) };
}

export function jsonText(rows: readonly object[]): string {
  return `${JSON.stringify(rows, null, 2)}\n`;
}

function tableText(rows: readonly TableRow[], columns: readonly string[]): string {
  const own = (heading: string): string => (columns.includes(heading) ? own(`_${heading}`) : heading);
  const isScored = rows.some(({ score }) => score !== undefined);
  const hasPupils = rows.some(({ pupil }) => pupil !== undefined);
  const records = rows.map((row) => [
    row.file,
    String(row.page),
    row.template ?? '',
    ...columns.map((name) => (Object.hasOwn(row.fields, name) ? valueText(row.fields[name].value) : '')),
    review(row),
    ...(isScored ? [row.score?.points ?? '', row.score?.of ?? ''] : []),
    ...(hasPupils ? [row.pupil?.name ?? '', row.pupil?.number ?? ''] : []),
  ]);
  const [before, after] = [
    ['file', 'page', 'template'],
    ['review', ...(isScored ? ['points', 'of'] : []), ...(hasPupils ? ['pupil', 'pupil number'] : [])],
  ];
  return csvText([[...before.map(own), ...columns, ...after.map(own)], ...records]);
}

/** What a person should look at, which a CSV file has no other way to mark. */
function review({ fields, reason, warning, missingPages, unscored, pupilDoubt }: TableRow): string {
  const doubtful = Object.keys(fields).filter((name) => isDoubtful(fields[name]));
  const redacted = Object.keys(fields).filter((name) => fields[name].redacted);
  const notes = [
    reason && `Not aligned: ${reason}`,
    warning && `Fits badly: ${warning}`,
    missingPages && `Incomplete: ${missingWords(missingPages)}`,
    unscored && !missingPages && `Not scored: ${unscored}`,
    pupilDoubt && PUPIL_DOUBT_WORDS[pupilDoubt],
    doubtful.length > 0 && `Check: ${doubtful.join(', ')}`,
    redacted.length > 0 && `Redacted: ${redacted.join(', ')}`,
  ];
  return notes.filter(Boolean).join(' ');
}
