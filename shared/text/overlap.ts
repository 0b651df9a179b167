import type { Box } from '../maths/geometry';
import { allWords, keepWords, type PageText } from './page-text';

/** The share of a word's height, above and below, that a box may cover without touching its letters. */
const LEADING = 0.2;

/** The words of `text` that do not lie on one of `other`. */
export function without(text: PageText, other: PageText): PageText {
  const taken = allWords(other);
  return keepWords(text, (word) => !taken.some(({ box }) => touches(word.box, box)));
}

/** Whether a word's letters reach into a box. */
export function touches([x, y, width, height]: Box, [left, top, across, down]: Box): boolean {
  return x < left + across && left < x + width && y + LEADING * height < top + down && top < y + (1 - LEADING) * height;
}
