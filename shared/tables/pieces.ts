import { boxAround, centreOf, type Point, type Size } from '../maths/geometry';
import { median, sum } from '../maths/statistics';
import { lineText, type PageText, type Word } from '../text/page-text';
import { isParted } from './rules';
import type { Rule } from './table';

/** A gap of more than so many letters' widths ends a cell. A typewriter's space is a little over one. */
const WIDEST_SPACE = 1.7;

/** The middles of two neighbours in a row may differ by this many heights. */
const ROW_TOLERANCE = 0.6;

/** Words of one line that stand together, and so lie in one cell. Lengths are in pixels. */
export interface Piece {
  words: Word[];
  text: string;
  left: number;
  right: number;
  middle: number;
  height: number;
}

/** Pieces side by side, from the left. */
export type Row = Piece[];

export function isFigure(text: string): boolean {
  return /^[^\p{L}]*\d[^\p{L},]*\p{L}?$/u.test(text);
}

/** The page's upright words in pixels, without the dots that lead the eye to a figure. */
export function wordsInPixels({ lines }: PageText, { width, height }: Size): Word[] {
  return lines
    .flatMap(({ words, runs }) => (runs ? [] : words))
    .filter(({ text }) => !/^([.·…_]+|[-=]{4,}|\|)$/.test(text))
    .map(({ text, confidence, box: [x, y, across, down] }): Word => {
      const bare = text.replace(/[.·…]{2,}$|^[.·…]{3,}/, '');
      return { text: bare, confidence, box: [x * width, y * height, across * width, down * height] };
    });
}

/** From the top. `sag` is how far the paper carries a row down at some x. */
export function rowsOf(words: readonly Word[], rules: readonly Rule[], sag: (x: number) => number = () => 0): Row[] {
  const levelOf = ({ box }: Word): number => centreOf(box)[1] - sag(centreOf(box)[0]);
  const lines: Word[][] = [];
  for (const word of words.toSorted((a, b) => a.box[0] - b.box[0])) {
    const offset = (line: Word[]): number => {
      const last = line[line.length - 1];
      const isClear = centreOf(word.box)[0] > last.box[0] + last.box[2];
      return isClear
        ? Math.abs(levelOf(word) - median(line.slice(-3).map(levelOf))) / Math.max(word.box[3], last.box[3])
        : Infinity;
    };
    const nearest = lines
      .filter((line) => offset(line) < ROW_TOLERANCE)
      .sort((a, b) => offset(a) - offset(b))
      .at(0);
    if (nearest) nearest.push(word);
    else lines.push([word]);
  }
  const down = rules.filter(({ runsDown }) => runsDown);
  return lines
    .sort((a, b) => median(a.map(levelOf)) - median(b.map(levelOf)))
    .map((line) => splitIntoPieces(line, down));
}

function pieceOf(words: Word[]): Piece {
  const [left, , width] = boxAround(words.map(({ box }) => box));
  const [middle, height] = [median(words.map(({ box }) => centreOf(box)[1])), median(words.map(({ box }) => box[3]))];
  return { words, text: lineText({ words }), left, right: left + width, middle, height };
}

export function centreOfPiece({ left, right, middle }: Piece): Point {
  return [(left + right) / 2, middle];
}

function splitIntoPieces(line: readonly Word[], rules: readonly Rule[]): Row {
  const letterWidth = sum(line.map(({ box }) => box[2])) / sum(line.map(({ text }) => text.length));
  const groups: Word[][] = [];
  line.forEach((word, at) => {
    if (at === 0 || areApart(line[at - 1], word, Math.min(letterWidth, 0.8 * word.box[3]), rules)) groups.push([]);
    groups[groups.length - 1].push(word);
  });
  return groups.map(pieceOf);
}

function areApart(a: Word, b: Word, letterWidth: number, rules: readonly Rule[]): boolean {
  if (isParted(rules, centreOf(a.box), centreOf(b.box))) return true;
  // Accountants set the sign of a currency at the far side of its cell.
  if (/^\p{Sc}$/u.test(a.text) && isFigure(b.text) && !/\p{Sc}/u.test(b.text)) {
    return b.box[0] - a.box[0] > 12 * letterWidth;
  }
  const gap = (b.box[0] - a.box[0] - a.box[2]) / letterWidth;
  // Full columns of figures may be one space apart. A space inside a figure has only digits before it.
  const endsFigure = /\d[.,]\d+%?$/.test(a.text) && /^[^\p{L}]*$/u.test(a.text);
  const startsFigure = /^\d+[.,]\d{3}$/.test(b.text) && /^\d+$/.test(a.text);
  return gap > WIDEST_SPACE || (gap > 0.8 && (endsFigure || startsFigure) && /^[^\p{L}]*\d[^\p{L}]*$/u.test(b.text));
}
