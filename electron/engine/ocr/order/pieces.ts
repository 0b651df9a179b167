import { boxAround, type Box, type Size } from '#shared/maths/geometry';
import { median } from '#shared/maths/statistics';
import type { TextLine, Word } from '#shared/text/page-text';
import { phrasesOf } from '#shared/text/phrases';

/** The middles of two neighbours in a row may differ by this many line heights. */
const ROW_TOLERANCE = 0.55;

/** Consecutive lines are at most this many line heights apart. Double spacing is a little less. */
const MAX_PITCH = 2.8;

/** A line, or a part of one, as it was read. Lengths are in pixels. */
export interface Piece {
  line: TextLine;
  left: number;
  right: number;
  middle: number;
  /** The median height of its words. */
  height: number;
  /** Its words, from left to right. */
  boxes: Box[];
}

export function pieceOf(line: TextLine, page: Size): Piece {
  const inPixels = ([x, y, w, h]: Box): Box => [x * page.width, y * page.height, w * page.width, h * page.height];
  const boxes = line.words.map(({ box }) => inPixels(box)).sort((a, b) => a[0] - b[0]);
  const [left, , width] = boxAround(boxes);
  const [middle, height] = [median(boxes.map(middleOf)), median(boxes.map((box) => box[3]))];
  return { line, left, right: left + width, middle, height, boxes };
}

/** Splits a line at each wide gap and each vertical step: Tesseract's lines may run into another column or row. */
export function splitLine({ line }: Piece, page: Size): Piece[] {
  const parts: Word[][] = [];
  const firsts = new Set(phrasesOf({ lines: [line] }).map(({ words }) => words[0]));
  line.words.forEach((word, at) => {
    const [before, own] = [line.words[Math.max(0, at - 1)].box, word.box];
    if (firsts.has(word) || Math.abs(middleOf(own) - middleOf(before)) > ROW_TOLERANCE * Math.max(own[3], before[3]))
      parts.push([]);
    parts[parts.length - 1].push(word);
  });
  return parts.map((words, at) => pieceOf(at === 0 ? { ...line, words } : { words }, page));
}

/** Groups the pieces into rows, each from left to right. `mayJoin` can keep two neighbours apart. */
export function rowsOf(
  pieces: readonly Piece[],
  mayJoin: (left: Piece, right: Piece) => boolean = () => true,
): Piece[][] {
  const pairs = pieces
    .flatMap((a) => pieces.filter((b) => a.left < b.left && isLevel(a, b)).map((b) => [a, b] as const))
    .sort(([a, b], [c, d]) => b.left - a.right - (d.left - c.right));
  const [next, taken] = [new Map<Piece, Piece>(), new Set<Piece>()];
  for (const [a, b] of pairs) {
    if (next.has(a) || taken.has(b)) continue;
    next.set(a, b);
    taken.add(b);
  }
  return chains(pieces, new Map([...next].filter(([a, b]) => mayJoin(a, b))));
}

/** The pieces that stand one under another, from the top. A block ends where the text forks into columns, or they meet. */
export function blocksOf(pieces: readonly Piece[]): Piece[][] {
  const nearest = (piece: Piece, direction: number): Piece[] => {
    const distance = (other: Piece): number => (direction * (other.middle - piece.middle)) / piece.height;
    const near = pieces.filter(
      (other) => distance(other) > ROW_TOLERANCE && distance(other) < MAX_PITCH && overlapAcross(piece, other),
    );
    const min = Math.min(...near.map(distance));
    return near.filter((other) => distance(other) < min + ROW_TOLERANCE);
  };
  const next = new Map<Piece, Piece>();
  for (const piece of pieces) {
    const below = nearest(piece, 1);
    const above = below.length === 1 ? nearest(below[0], -1) : [];
    if (above.length === 1 && above[0] === piece) next.set(piece, below[0]);
  }
  return chains(pieces, next);
}

export function overlapAcross(a: Pick<Piece, 'left' | 'right'>, b: Pick<Piece, 'left' | 'right'>): boolean {
  return a.left < b.right && b.left < a.right;
}

/** Judged by the words that are nearest each other, since lines may slope. */
function isLevel(a: Piece, b: Piece): boolean {
  const facing = a.boxes.findLast(([x]) => x < b.left) ?? a.boxes[0];
  return Math.abs(middleOf(facing) - middleOf(b.boxes[0])) < ROW_TOLERANCE * Math.min(a.height, b.height);
}

function middleOf([, y, , height]: Box): number {
  return y + height / 2;
}

function chains(pieces: readonly Piece[], next: ReadonlyMap<Piece, Piece>): Piece[][] {
  const followers = new Set(next.values());
  const from = (piece: Piece | undefined): Piece[] => (piece ? [piece, ...from(next.get(piece))] : []);
  return pieces.filter((piece) => !followers.has(piece)).map(from);
}
