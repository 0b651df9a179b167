import type { Box } from '#shared/geometry';
import { quantile } from '#shared/statistics';
import type { Ink } from './ink';

/** Glyphs that are asked, spread over the page. */
const VOTERS = 400;

/** Of the usual glyph's length. Smaller marks are dots and specks. */
const SMALLEST = 0.6;

/** Length over breadth from which a mark that is also longer than most is a word, whose letters have run together. */
const WORD = 2;

/** The share of the votes that it takes. */
const MAJORITY = 0.62;

/** True if the lines of text run up or down the picture: a letter is nearer to the next letter than to the next line. */
export function liesOnItsSide({ glyphs }: Ink): boolean {
  const length = ([, , width, height]: Box): number => Math.max(width, height);
  const usual = quantile(glyphs.map(length), 0.6);
  const letters = glyphs.filter((box) => length(box) >= SMALLEST * usual);
  const voters = letters.filter((_, index) => index % Math.ceil(letters.length / VOTERS) === 0);
  const down = voters.filter((box) => {
    const isWord = length(box) > 1.5 * usual && length(box) >= WORD * Math.min(box[2], box[3]);
    return isWord ? box[3] > box[2] : nearestIsAboveOrBelow(box, letters);
  });
  return down.length > MAJORITY * voters.length;
}

function nearestIsAboveOrBelow(box: Box, others: readonly Box[]): boolean {
  let [least, isAboveOrBelow] = [Infinity, false];
  for (const other of others) {
    const gapX = Math.max(other[0] - box[0] - box[2], box[0] - other[0] - other[2]);
    const gapY = Math.max(other[1] - box[1] - box[3], box[1] - other[1] - other[3]);
    const gap = Math.max(gapX, gapY);
    if (gap < least && other !== box) [least, isAboveOrBelow] = [gap, gapY > gapX];
  }
  return isAboveOrBelow;
}
