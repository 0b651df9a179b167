import { parse } from 'csv-parse/sync';
import { decodeUnicode } from '#shared/files/unicode';
import { comparable } from '#shared/forms/key';

const DELIMITERS = [',', ';', '\t', '|'];

export interface Line {
  /** From 1. */
  number: number;
  cells: string[];
}

/**
 * The lines of a CSV file from its heading on, whatever the spreadsheet's language made of it, and with any titles above
 * the heading left out. Empty if no line is a heading.
 */
export function readCsv(bytes: Uint8Array, isHeading: (cells: string[]) => boolean): Line[] {
  const text = decodeUnicode(bytes) ?? new TextDecoder('windows-1252').decode(bytes);
  for (const delimiter of DELIMITERS) {
    const lines = linesOf(text, delimiter);
    const heading = lines.findIndex(({ cells }) => isHeading(cells));
    if (heading >= 0) return lines.slice(heading).filter(({ cells }) => cells.some(Boolean));
  }
  return [];
}

/** In lower case, and without its punctuation or a remark in brackets: "Q.No:" is "q no". */
export function plainHeading(heading: string): string {
  return comparable(heading.replace(/\(.*\)/g, '').replace(/[_.:*-]/g, ' '));
}

function linesOf(text: string, delimiter: string): Line[] {
  const options = { delimiter, record_delimiter: ['\r\n', '\n', '\r'], relax_column_count: true, relax_quotes: true };
  try {
    // DOS ended a file with Ctrl+Z.
    return parse(text.replace(/\cZ$/, ''), options).map((cells, index) => ({
      number: index + 1,
      cells: cells.map(bare),
    }));
  } catch {
    return [];
  }
}

/** Without what spreadsheets put around a text to keep it one, and without characters that cannot be seen. */
function bare(cell: string): string {
  return cell
    .replace(/[\u200b\u2060\ufeff]|\p{Bidi_Control}/gu, '')
    .trim()
    .replace(/^'(?!.*'$)|^=?"(.*)"$/s, '$1');
}
