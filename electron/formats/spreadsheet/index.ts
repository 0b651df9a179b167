import { extname } from 'node:path';
import { FlatleafError } from '#shared/work/errors';
import { csvText } from './csv';
import type { Sheet } from './sheet';
import { xlsxBytes } from './xlsx';

export type SpreadsheetFormat = 'csv' | 'xlsx';

export function spreadsheetFormat(path: string): SpreadsheetFormat {
  const extension = extname(path).slice(1).toLowerCase();
  if (extension === 'csv' || extension === 'xlsx') return extension;
  throw new FlatleafError('usage', `${path}: the output's name must end in .csv or .xlsx.`);
}

/** A CSV file has no sheets, so there they follow one another, with an empty line between. */
export function spreadsheetBytes(format: SpreadsheetFormat, sheets: readonly Sheet[]): Uint8Array {
  if (format === 'xlsx') return xlsxBytes(sheets);
  const all = sheets.flatMap(({ rows }, at) => (at > 0 ? [[], ...rows] : rows));
  return Buffer.from(csvText(all, { keepsNegatives: true }));
}
