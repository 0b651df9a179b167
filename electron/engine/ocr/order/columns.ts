import { mean, median } from '#shared/maths/statistics';
import { lineText } from '#shared/text/page-text';
import { phrasesOf } from '#shared/text/phrases';
import { unspaced } from '#shared/text/writing-systems';
import { blocksOf, rowsOf, type Piece } from './pieces';

/** A usual line of prose has at least this many letters. A table's cells are mostly shorter. */
const PROSE_LENGTH = 20;

/** Short lines make a column only if there are this many. Fewer may be a label and its value. */
const MIN_LIST_LINES = 3;

const UNSPACED = new RegExp(`[${unspaced('sc')}]`, 'gu');

/** The blocks that are read from top to bottom before what stands beside them: prose and addresses, but not tables. */
export function findColumns(pieces: readonly Piece[]): Piece[][] {
  const rowOf = new Map(rowsOf(pieces).flatMap((row) => row.map((piece) => [piece, row] as const)));
  const mostly = (block: readonly Piece[], holds: (row: Piece[], at: number) => boolean): boolean =>
    mean(block.map((piece) => Number(holds(rowOf.get(piece) ?? [], rowOf.get(piece)?.indexOf(piece) ?? 0)))) >= 0.5;

  return blocksOf(pieces).filter((block) =>
    median(block.map(letterCount)) >= PROSE_LENGTH
      ? block.length > 1 && !mostly(block, (row, at) => cellsOf(row.slice(Math.max(0, at - 1), at + 2)).some(isFigure))
      : block.length >= MIN_LIST_LINES && !mostly(block, (row) => isTableRow(cellsOf(row))),
  );
}

function isTableRow(cells: readonly string[]): boolean {
  return cells.length > 2 || cells.some((cell) => isFigure(cell) || cell.endsWith(':'));
}

function cellsOf(row: readonly Piece[]): string[] {
  return phrasesOf({ lines: row.map(({ line }) => line) }).map(({ text }) => text);
}

function isFigure(cell: string): boolean {
  return count(cell, /\p{N}/gu) > count(cell, /\p{L}/gu);
}

/** A character of a script without spaces says as much as two or three letters. */
function letterCount({ line }: Piece): number {
  return count(lineText(line), /\p{L}/gu) + count(lineText(line), UNSPACED);
}

function count(text: string, kind: RegExp): number {
  return text.match(kind)?.length ?? 0;
}
