import { stringify } from 'csv-stringify/sync';
import { plainCell, type Rows } from './sheet';

/** A dash, or a negative figure. It starts like a formula, and cannot be one. */
const NEGATIVE = /^-[\d.,]*%?$/;

/** Text that starts like a formula gets an apostrophe before it. `keepsNegatives` spares printed amounts that. */
export function csvText(rows: Rows, { keepsNegatives = false } = {}): string {
  return stringify(
    rows.map((row) => row.map(plainCell)),
    {
      // Without the byte-order mark, Excel reads UTF-8 as the local code page.
      bom: true,
      record_delimiter: 'windows',
      quoted_match: /[\r\n;]/,
      escape_formulas: true,
      cast: {
        number: (value) => ({ value: String(value), escape_formulas: false }),
        string: (value) => ({ value, escape_formulas: !(keepsNegatives && NEGATIVE.test(value)) }),
      },
    },
  );
}
