import type { Size } from '#shared/maths/geometry';
import { lineText, plainText, type PageText, type TextLine } from '#shared/text/page-text';
import { phrasesOf } from '#shared/text/phrases';
import { RIGHT_TO_LEFT } from '#shared/text/writing-systems';
import { blockOf, sortBlocks } from './blocks';
import { findColumns, isSetOff } from './columns';
import { blocksOf, splitLine, overlapAcross, pieceOf, rowsOf, type Piece } from './pieces';

/** A space between words is at most this many line heights wide. A gutter between columns is wider. */
const MAX_SPACE = 0.8;

/** A heading belongs to a column within this many line heights above or below it. */
const HEADING_REACH = 5;

/** Each row of a receipt or a table as one line, and each column of text whole before the next. */
export function inReadingOrder(text: PageText, page: Size): PageText {
  const read = text.lines.map((line) => pieceOf(line, page));
  const [down, across] = [read.filter(runsDown), read.filter((piece) => !runsDown(piece))];
  // Tesseract has put a page of vertical writing in order already.
  if (textOf(down.filter(({ line }) => !line.runs)).length > textOf(across).length) return text;

  const rightToLeft = isRightToLeft(plainText(text));
  const join = (row: readonly Piece[]): Piece => (row.length > 1 ? pieceOf(joined(row, rightToLeft), page) : row[0]);
  const parts = across.flatMap((piece) => splitLine(piece, page));
  const pieces = rowsOf(parts, (a, b) => b.left - a.right < MAX_SPACE * Math.min(a.height, b.height)).map(join);
  const columns = findColumns(pieces);
  const inColumn = new Set(columns.flat());
  const mayJoin = (a: Piece, b: Piece): boolean =>
    !inColumn.has(a) && !inColumn.has(b) && !headDifferentColumns(a, b, columns);
  const rows = rowsOf(pieces, mayJoin).filter(([first]) => !inColumn.has(first));

  const blocks = [
    ...columns.map((column) => blockOf(column, true)),
    ...blocksOf(rows.map(join)).map((block) => blockOf(block, false)),
  ];
  const lines = sortBlocks(blocks, rightToLeft).flatMap(({ pieces: own, isColumn }) =>
    own.map(({ line: { words, startsParagraph } }, at) =>
      at === 0 || (isColumn && (startsParagraph ?? isSetOff(own, at))) ? { words, startsParagraph: true } : { words },
    ),
  );
  return { lines: [...lines, ...down.map(({ line }) => ({ ...line, startsParagraph: true }))] };
}

function runsDown({ line, left, right, boxes }: Piece): boolean {
  const [top, bottom] = [Math.min(...boxes.map(([, y]) => y)), Math.max(...boxes.map(([, y, , height]) => y + height))];
  // Tesseract also takes a table's column of single digits or letters for a line.
  const isWriting = lineText(line)
    .split(' ')
    .some((word) => /\p{L}{3}/u.test(word));
  return line.runs !== undefined || (isWriting && bottom - top > 1.5 * (right - left));
}

function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ line }) => lineText(line)).join('');
}

function isRightToLeft(text: string): boolean {
  const letters = text.match(/\p{L}/gu) ?? [];
  return letters.filter((letter) => RIGHT_TO_LEFT.test(letter)).length > letters.length / 2;
}

/** Phrase by phrase, since one piece may lie in a gap of another, and a phrase's own words are in order. */
function joined(row: readonly Piece[], rightToLeft: boolean): TextLine {
  const phrases = phrasesOf({ lines: row.map(({ line }) => line) }).sort((a, b) => a.box[0] - b.box[0]);
  return { ...row[0].line, words: (rightToLeft ? phrases.reverse() : phrases).flatMap(({ words }) => words) };
}

function headDifferentColumns(a: Piece, b: Piece, columns: readonly Piece[][]): boolean {
  const heads = (piece: Piece, other: Piece): boolean =>
    columns.some((column) =>
      column.some(
        (line) =>
          Math.abs(line.middle - piece.middle) < HEADING_REACH * piece.height &&
          overlapAcross(line, piece) &&
          !overlapAcross(line, other),
      ),
    );
  return heads(a, b) && heads(b, a);
}
