import type { Box } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { median } from '#shared/maths/statistics';
import type { Word } from '#shared/text/page-text';
import { findMarks } from './lines/letters';

/** A figure that could have lost its decimal point, with any sign of a currency before it. */
export const WHOLE_NUMBER = /^\p{Sc}?\d{3,}$/u;

/** The ink thresholds to try. A thin point shows only at the first, and a bold one separates only at the last. */
const INK_LEVELS = [175, 120, 70];

/** The range of a point's or a comma's size, as shares of a digit's height. */
const POINT = { min: 0.08, max: 0.5 };

/** A point ends within this share of a digit's height from the baseline. A comma hangs lower. */
const ON_BASELINE = 0.13;

/**
 * Tesseract can miss a decimal point, and is as confident of 1413 as of 14.13. This restores it if the ink has one
 * connected component for each character, plus one dot. The word's box is in the pixels of `letters`.
 */
export function withDecimalPoint(word: Word, letters: Raster): Word {
  if (!WHOLE_NUMBER.test(word.text)) return word;
  for (const level of INK_LEVELS) {
    const marks = findMarks(letters, level).marks.map(({ box }) => box);
    const text = insertPoint(word, marks);
    if (text) return { ...word, text };
  }
  return word;
}

function insertPoint(word: Word, lineMarks: readonly Box[]): string | undefined {
  const [left, , width] = word.box;
  const marks = lineMarks.filter(([x, , across]) => x + across / 2 > left && x + across / 2 < left + width);
  const height = median(marks.map((mark) => mark[3]));
  const digits = marks.filter((mark) => mark[3] > POINT.max * height);
  const baseline = median(digits.map(([, y, , down]) => y + down));
  const dots = marks.filter((mark) => !digits.includes(mark) && Math.min(mark[2], mark[3]) >= POINT.min * height);
  if (digits.length !== word.text.length || dots.length !== 1) return undefined;

  const [x, y, across, down] = dots[0];
  const before = digits.filter((digit) => digit[0] + digit[2] / 2 < x + across / 2).length;
  const drop = (y + down - baseline) / height;
  // Only where cents would be: a speck of dust must not make 1413 into 1.413.
  if (before === 0 || digits.length - before !== 2 || drop < -ON_BASELINE || y > baseline) return undefined;
  return word.text.slice(0, before) + (drop > ON_BASELINE ? ',' : '.') + word.text.slice(before);
}
