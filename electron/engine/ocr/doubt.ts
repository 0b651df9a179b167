import type { Size } from '#shared/maths/geometry';
import { sum } from '#shared/maths/statistics';
import { allWords, type PageText, type Word } from '#shared/text/page-text';
import type { Line } from './lines/line';

/** The confidence from which a word is not in doubt. */
const SURE = 0.9;

/** A stretch of a line with no word has been missed if it is longer than this many line heights. */
const MAX_GAP = { within: 1.5, atEnds: 0.6 };

/** A word is on a line if their middles are within this many line heights. */
const ON_LINE = 0.7;

/** A line is in doubt if this share of it is unsure. One odd word in prose is usually a name. */
const MIN_UNSURE_SHARE = 0.25;

/** How well a line has been read so far. */
export interface LineState {
  line: Line;
  words: Word[];
  /** The share of its length that has no word, and the share that has no word or an unsure one. */
  missed: number;
  unsure: number;
}

/** The most unsure first. */
export function stateOfLines(lines: readonly Line[], text: PageText, page: Size): LineState[] {
  const placed = allWords(text).map((word) => placeOf(word, page));
  return lines.map((line) => stateOf(line, placed)).sort((a, b) => b.unsure - a.unsure);
}

/** A missed stretch or an unsure figure is enough, however short it is. */
export function isInDoubt({ words, missed, unsure }: LineState): boolean {
  const isUnsureFigure = ({ text, confidence }: Word): boolean => confidence < SURE && /\p{N}/u.test(text);
  return missed > 0 || unsure >= MIN_UNSURE_SHARE || words.some(isUnsureFigure);
}

/** A word, in the page's pixels. */
interface Placed extends Word {
  left: number;
  right: number;
  middle: number;
}

function placeOf(word: Word, { width, height }: Size): Placed {
  const [x, y, across, down] = word.box;
  return { ...word, left: x * width, right: (x + across) * width, middle: (y + down / 2) * height };
}

function stateOf(line: Line, all: readonly Placed[]): LineState {
  const { start, end, height, middleAt } = line;
  const words = all
    .filter(
      ({ left, right, middle }) => left < end && right > start && Math.abs(middle - middleAt(left)) < ON_LINE * height,
    )
    .sort((a, b) => a.left - b.left);
  if (words.length === 0) return { line, words, missed: 1, unsure: 1 };
  const gaps = [start, ...words.map(({ right }) => right)]
    .map((from, at) => (words.at(at)?.left ?? end) - from)
    .filter((gap, at) => gap > MAX_GAP[at === 0 || at === words.length ? 'atEnds' : 'within'] * height);
  const widths = words.filter(({ confidence }) => confidence < SURE).map(({ left, right }) => right - left);
  return { line, words, missed: sum(gaps) / (end - start), unsure: sum([...gaps, ...widths]) / (end - start) };
}
