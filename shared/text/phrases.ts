import { bounds, boxCorners, type Box } from '../maths/geometry';
import { mean, median, sum } from '../maths/statistics';
import { lineText, type PageText, type Word } from './page-text';

/** Letters' widths. A wider gap parts a label from its value, or one column from the next. */
const WIDEST_SPACE = 3;

/** Words of one line that stand together. Lengths are in shares of the page. */
export interface Phrase {
  words: Word[];
  text: string;
  box: Box;
  /** Of its usual word. The box of a sloping line is taller. */
  height: number;
  confidence: number;
}

/** In reading order. */
export function phrasesOf({ lines }: PageText): Phrase[] {
  return lines.flatMap(({ words }) => splitAtGaps(words)).map(toPhrase);
}

/** The nearest phrase on the same row, to its left. */
export function leftOf<Own extends Phrase>({ box: [x, y, , height] }: Phrase, all: readonly Own[]): Own | undefined {
  return all
    .filter(({ box: [left, top, , down] }) => left < x && top < y + height / 2 && y + height / 2 < top + down)
    .sort((a, b) => b.box[0] - a.box[0])
    .at(0);
}

/** Whether `lower` is the next line of a block, or the value under a label. */
export function isJustUnder(lower: Phrase, upper: Phrase): boolean {
  const [[x, y, width], [left, top, across]] = [lower.box, upper.box];
  const drop = (y - top) / upper.height;
  return drop > 0.5 && drop < 2.5 && x < left + across && left < x + width;
}

function splitAtGaps(words: readonly Word[]): Word[][] {
  const letterWidth = sum(words.map(({ box }) => box[2])) / sum(words.map(({ text }) => text.length));
  const gap = ({ box: a }: Word, { box: b }: Word): number => Math.max(b[0] - a[0] - a[2], a[0] - b[0] - b[2]);
  const groups: Word[][] = [];
  words.forEach((word, at) => {
    if (at === 0 || gap(words[at - 1], word) > WIDEST_SPACE * letterWidth) groups.push([]);
    groups[groups.length - 1].push(word);
  });
  return groups;
}

export function toPhrase(words: Word[]): Phrase {
  return {
    words,
    text: lineText({ words }),
    box: bounds(words.flatMap(({ box }) => boxCorners(box))),
    height: median(words.map(({ box }) => box[3])),
    confidence: mean(words.map(({ confidence }) => confidence)),
  };
}
