import { mean, median } from '../maths/statistics';
import type { Word } from '../text/page-text';
import { alignedColumns, columnOf, spansSeveral } from './columns';
import { isFigure, rowsOf, type Piece, type Row } from './pieces';
import { CELL_PITCH, filled, joinWrapped, textOf, type Cells } from './records';

/** A table ends at a step of more than so many heights, or after so many lines that hold one piece each. */
const [WIDEST_STEP, MOST_LONE_LINES] = [4.5, 3];

/** A lone piece that is wider than this share of the table is a caption or prose. */
const WIDEST_LONE = 0.62;

/** Pieces of so many words are prose, if all in their row are. */
const PROSE_WORDS = 4;

const LEAST_ROWS = 3;

/** A step of this many times the usual one may part two things. */
const CLEAR_STEP = 1.3;

/** The least share of a table's cells that are filled, and the most of its pieces that straddle columns. */
const [LEAST_FILLED, MOST_STRADDLING] = [0.5, 0.15];

const LIST_MARK = /^(\(?\w{1,2}[.)]|\d+(\.\d+)+\.|[^\p{L}\p{N}]|o)$/u;

/** Tables that are held together only by the way in which their cells line up. */
export function unruledTables(words: readonly Word[]): Cells[][] {
  return runsOf(rowsOf(words, [])).flatMap(tablesIn);
}

function isTabular(row: Row): boolean {
  return (
    row.length > 1 &&
    row.some(({ words }) => words.length < PROSE_WORDS) &&
    (row.length > 2 || !LIST_MARK.test(row[0].text))
  );
}

/** Stretches of rows that have several pieces, with the short lines between them. */
function runsOf(rows: readonly Row[]): Row[][] {
  const runs: Row[][] = [[]];
  let lone: Row[] = [];
  rows.forEach((row, at) => {
    const run = runs[runs.length - 1];
    const isNear =
      at > 0 && row[0].middle - rows[at - 1][0].middle < WIDEST_STEP * Math.min(row[0].height, rows[at - 1][0].height);
    const fits = isTabular(row) || (lone.length < MOST_LONE_LINES && widthOf(row) < WIDEST_LONE * widthOf(run.flat()));
    if (run.length > 0 && !(isNear && fits)) {
      runs.push([]);
      lone = [];
    }
    const current = runs[runs.length - 1];
    if (isTabular(row) && current.length === 0 && isNear && isOverColumn(rows[at - 1], row)) current.push(rows[at - 1]);
    if (isTabular(row)) current.push(...lone.splice(0), row);
    else if (current.length > 0) lone.push(row);
  });
  return runs;
}

/** Whether a line is the top of one of the row's headings. */
function isOverColumn([piece, ...others]: Row, [first]: Row): boolean {
  return others.length === 0 && piece.left > first.right && first.middle - piece.middle < CELL_PITCH * piece.height;
}

function widthOf(pieces: readonly Piece[]): number {
  return Math.max(...pieces.map(({ right }) => right)) - Math.min(...pieces.map(({ left }) => left));
}

function tablesIn(run: readonly Row[]): Cells[][] {
  if (run.filter(isTabular).length < LEAST_ROWS) return [];
  const columns = alignedColumns(run.filter(isTabular));
  const pieces = run.flat();
  if (mean(pieces.map((piece) => Number(spansSeveral(piece, columns)))) > MOST_STRADDLING) return splitInTwo(run);
  const all = run.map((row) => columns.map((_, column) => row.filter((piece) => columnOf(piece, columns) === column)));
  const kept = columns.map((_, column) => column).filter((column) => !isProseBeside(all, column));
  const lines = all.map((line) => kept.map((column) => line[column])).filter((line) => filled(line).length > 0);
  if (kept.length < 2) return [];
  // What stands above the table in its first column alone is a caption or an address.
  const top = lines.findIndex((line) => filled(line).some((column) => column > 0));
  const table = joinWrapped(lines.slice(Math.max(0, top)), true);
  return isPlausible(table) ? [table] : splitInTwo(run);
}

/** Rows that do not line up may be a table with something else above or below it, such as an address. */
function splitInTwo(run: readonly Row[]): Cells[][] {
  const steps = run.slice(1).map((row, at) => row[0].middle - run[at][0].middle);
  const cut = steps.indexOf(Math.max(...steps)) + 1;
  return Math.max(...steps) > CLEAR_STEP * median(steps) ? [run.slice(0, cut), run.slice(cut)].flatMap(tablesIn) : [];
}

/** A column of running text at either side, whose lines only happen to be level with the rows. */
function isProseBeside(lines: readonly Cells[], column: number): boolean {
  const pieces = lines.flatMap((line) => line[column]);
  const isOuter = column === 0 || column === lines[0].length - 1;
  return (
    isOuter &&
    median(pieces.map(({ words }) => words.length)) > PROSE_WORDS &&
    mean(pieces.map(({ text }) => Number(/^\p{Ll}/u.test(text)))) > 0.6
  );
}

function isPlausible(table: readonly Cells[]): boolean {
  const width = table[0].length;
  const full = table.filter((row) => filled(row).length > 1);
  const shareOf = (column: number, holds: (text: string) => boolean): number =>
    mean(full.map((row) => Number(holds(textOf(row[column])))));
  const hasFigures = table[0].some((_, column) => shareOf(column, isFigure) >= 0.5);
  const fill = mean(full.map((row) => filled(row).length / width));
  // Two columns of words are more often two addresses. Words in more must fill their rows, or they are loose prose.
  const isRegular = hasFigures ? fill >= LEAST_FILLED : width > 2 && fill >= 0.85;
  return full.length >= LEAST_ROWS && isRegular && table.flat(2).some(({ text }) => /\p{L}{2}/u.test(text));
}
