import type { Box, Point } from '../maths/geometry';

export interface Table {
  /** In shares of the page. */
  box: Box;
  /** All of one length. A cell that spans several stands in the first of them. */
  rows: string[][];
  /** How many of its words are doubtful. */
  doubtfulWords: number;
}

/** A printed line, or the edge of a tint. */
export interface Rule {
  runsDown: boolean;
  /** Along it from the left or the top, in pixels. At least two. */
  points: Point[];
}

/** For the clipboard, as spreadsheets paste it. Text that would start a formula gets an apostrophe before it. */
export function tabSeparated(rows: readonly (readonly string[])[]): string {
  const asText = (cell: string): string => (/^[=+@＝＋－＠]|^-(?![\d.,]*%?$)/.test(cell) ? `'${cell}` : cell);
  const quoted = (cell: string): string => (/^"|[\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell);
  return rows.map((row) => row.map((cell) => quoted(asText(cell))).join('\t')).join('\n');
}
