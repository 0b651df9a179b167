import { countUnchecked, type DocumentSummary } from '#shared/app/library';
import { sumTotals } from '#shared/filing/amounts';
import { spreadsheetBytes, type SpreadsheetFormat } from '../formats/spreadsheet';
import type { Cell } from '../formats/spreadsheet/sheet';

export interface ListEntry {
  document: DocumentSummary;
  /** The name of the file that it was exported to, and its first page there. */
  file?: string;
  page?: number;
}

/** The list that goes with the files. A workbook has a second sheet, with the sum for each currency. */
export function listBytes(format: SpreadsheetFormat, entries: readonly ListEntry[]): Uint8Array {
  const columns: Record<string, (entry: ListEntry) => Cell | undefined> = {
    date: ({ document }) => document.date,
    sender: ({ document }) => document.sender,
    total: ({ document: { total } }) => (total === null ? null : { amount: total }),
    currency: ({ document }) => document.currency,
    ...(entries.some(({ file }) => file) && { file: ({ file }) => file }),
    ...(entries.some(({ page }) => page) && { page: ({ page }) => page }),
    title: ({ document }) => document.title,
    tags: ({ document }) => document.tags.join(', '),
    pages: ({ document }) => document.pages,
    unchecked: ({ document }) => countUnchecked(document),
    id: ({ document }) => document.id,
  };
  const rows = entries.map((entry) => Object.values(columns).map((cellOf) => cellOf(entry) ?? null));
  const sums = sumTotals(entries.map(({ document }) => document)).map(({ currency, total, count }) => [
    currency,
    { amount: total },
    count,
  ]);
  return spreadsheetBytes(format, [
    { name: 'Documents', rows: [Object.keys(columns), ...rows] },
    ...(format === 'xlsx' && sums.length > 0
      ? [{ name: 'Sums', rows: [['currency', 'sum', 'documents'], ...sums] }]
      : []),
  ]);
}
