import { mean, median } from '#shared/maths/statistics';
import { lineText } from '#shared/text/page-text';
import { phrasesOf } from '#shared/text/phrases';
import { unspaced } from '#shared/text/writing-systems';
import { blocksOf, overlapAcross, rowsOf, type Piece } from './pieces';

/** A usual line of prose has at least this many letters. A table's cells are mostly shorter. */
const PROSE_LENGTH = 20;

/** Short lines make a column only if there are this many. Fewer may be a label and its value. */
const MIN_LIST_LINES = 3;

/** A step between two lines sets them apart if it is this many times the block's usual one. */
const WIDE_STEP = 1.35;

const UNSPACED = new RegExp(`[${unspaced('sc')}]`, 'gu');

/** The blocks that are read from top to bottom before what stands beside them: prose and addresses, but not tables. */
export function findColumns(pieces: readonly Piece[]): Piece[][] {
  const rowOf = new Map(rowsOf(pieces).flatMap((row) => row.map((piece) => [piece, row] as const)));
  const mostly = (block: readonly Piece[], holds: (row: Piece[], at: number) => boolean): boolean =>
    mean(block.map((piece) => Number(holds(rowOf.get(piece) ?? [], rowOf.get(piece)?.indexOf(piece) ?? 0)))) >= 0.5;

  const blocks = blocksOf(pieces).flatMap((block) => splitWhereItWidens(block, pieces));
  return blocks.filter((block) =>
    median(block.map(letterCount)) >= PROSE_LENGTH
      ? block.length > 1 && !mostly(block, (row, at) => cellsOf(row.slice(Math.max(0, at - 1), at + 2)).some(isFigure))
      : block.length >= MIN_LIST_LINES && !mostly(block, (row) => isTableRow(cellsOf(row))),
  );
}

/** Whether a line of a column starts a paragraph, by the room above it or by its indent. */
export function isSetOff(column: readonly Piece[], at: number): boolean {
  const [above, own, below] = [column[at - 1], column[at], column.at(at + 1)];
  const isIndented = below && [above, below].every(({ left }) => own.left - left > 0.7 * own.height);
  return (
    own.middle - above.middle > WIDE_STEP * median(stepsOf(column)) ||
    (isIndented === true && own.right > below.right - own.height)
  );
}

function stepsOf(block: readonly Piece[]): number[] {
  return block.slice(1).map(({ middle }, at) => middle - block[at].middle);
}

/** The longer of two columns runs on into the full-width text that follows or precedes both. This parts them. */
function splitWhereItWidens(block: readonly Piece[], all: readonly Piece[]): Piece[][] {
  const others = all.filter((piece) => !block.includes(piece) && letterCount(piece) >= PROSE_LENGTH);
  const beside = block.map((own) =>
    others.filter((other) => Math.abs(other.middle - own.middle) < own.height && !overlapAcross(own, other)),
  );
  const [steps, narrow] = [stepsOf(block), beside.flatMap((some, at) => (some.length > 0 ? at : []))];
  for (const [wide, piece] of block.entries()) {
    const spanned = narrow.filter((at) => beside[at].some((other) => overlapAcross(piece, other)));
    if (spanned.length === 0 || spanned.includes(wide)) continue;
    const nearest = spanned.findLast((at) => at < wide) ?? spanned[0];
    // A heading or a paragraph's short last line belongs with the full-width text, so the cut is at the widest step.
    const [from, to] = [Math.min(nearest, wide), Math.max(nearest, wide)];
    const widest = Math.max(...steps.slice(from, to));
    const isClear = widest > WIDE_STEP * median(steps);
    const cut = isClear ? steps.indexOf(widest, from) + 1 : nearest < wide ? wide : nearest;
    return [block.slice(0, cut), block.slice(cut)].flatMap((part) => splitWhereItWidens(part, all));
  }
  return [[...block]];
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
