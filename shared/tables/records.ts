import { median } from '../maths/statistics';
import { joinLines } from '../text/paragraphs';
import { isFigure, type Piece } from './pieces';

/** For each column, the pieces in it, from the top. */
export type Cells = Piece[][];

/** The lines of one cell are at most this many heights apart. */
export const CELL_PITCH = 1.9;

export function textOf(cell: readonly Piece[]): string {
  return cell
    .map(({ text }) => text)
    .reduce((joined, text, at) => (isNextLine(cell, at) ? joinLines(joined, text) : `${joined} ${text}`), '')
    .trim();
}

function isNextLine(cell: readonly Piece[], at: number): boolean {
  return at > 0 && cell[at].left < cell[at - 1].right;
}

export function merged(lines: readonly Cells[]): Cells {
  return lines[0].map((_, column) => lines.flatMap((line) => line[column]));
}

export function hasFigure(line: Cells): boolean {
  return line.slice(1).some((cell) => cell.length > 0 && isFigure(textOf(cell)));
}

/** Where no rule says which lines are one row: joins those of a heading, and those of a cell that has wrapped. */
export function joinWrapped(lines: readonly Cells[], startsWithHeading: boolean): Cells[] {
  const firstFigures = startsWithHeading ? lines.findIndex(hasFigure) : -1;
  const rows: Cells[][] = [];
  lines.forEach((line, at) => {
    const row = rows.at(-1);
    const isHeading = at < firstFigures && filled(line).some((column) => column > 0);
    if (
      row &&
      isJustUnder(line, lines[at - 1]) &&
      (isHeading ? extendsHeading(line, merged(row)) : continues(line, merged(row)))
    )
      row.push(line);
    else rows.push([line]);
  });
  return rows.map(merged);
}

/** A heading over several columns has a row of its own. */
function extendsHeading(line: Cells, above: Cells): boolean {
  return above.every(
    (cell, column) =>
      cell.every((piece) =>
        line.every(
          (under, other) =>
            other === column || under.every(({ left, right }) => right < piece.left || left > piece.right),
        ),
      ) &&
      (cell.length === 0 || column === 0 || line[column].length > 0 || filled(above).length >= filled(line).length),
  );
}

function continues(line: Cells, above: Cells): boolean {
  const [own, over] = [filled(line), filled(above)];
  const runsOn = (column: number): boolean =>
    over.includes(column) &&
    ((/^[\p{Ll}(]/u.test(textOf(line[column])) && !/^\p{Ll}/u.test(textOf(above[column]))) ||
      /[-,&]$/.test(textOf(above[column])));
  // A label that wraps may have its figures on its last line.
  if (hasFigure(line)) return over.length === 1 && over[0] === 0 && own[0] === 0 && runsOn(0);
  if (own.length >= over.length) return false;
  return (
    own.some(runsOn) || (own[0] > 0 && own.every((column) => over.includes(column) && !isFigure(textOf(above[column]))))
  );
}

function isJustUnder(line: Cells, above: Cells): boolean {
  const [own, over] = [line.flat(), above.flat()];
  const step = median(own.map(({ middle }) => middle)) - median(over.map(({ middle }) => middle));
  return step < CELL_PITCH * median(own.map(({ height }) => height));
}

export function filled(line: Cells): number[] {
  return line.flatMap((cell, column) => (cell.length > 0 ? column : []));
}
