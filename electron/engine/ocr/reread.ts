import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { lineText, type PageText, type Word } from '#shared/text/page-text';
import { isInDoubt, stateOfLines, type LineState } from './doubt';
import { findLines } from './lines/find';
import { lengthOf } from './lines/line';
import { WHOLE_NUMBER } from './points';
import { readLine, type Attempt } from './read-line';
import { confidenceOf, withSurerWords } from './surer';

/** Each is made on the lines that are still in doubt. */
const ATTEMPTS: readonly Attempt[] = [
  { layout: 'line', margin: { across: 12, down: 8 }, stretch: 1 },
  { layout: 'line', margin: { across: 12, down: 8 }, stretch: 1.45 },
  { layout: 'raw', margin: { across: 4, down: 7 }, stretch: 1.2 },
];

/** Heights of line that may be read again: so many, or this share of the page's. It bounds the time for a bad page. */
const ALLOWANCE = { least: 900, share: 0.4 };

/** Heights of line that take as long to read as it takes to begin one. */
const START_COST = 3;

/** What is read with less confidence is usually a picture or handwriting, and if it is short, a speck. */
const LEAST_CONFIDENCE = { line: 0.5, short: 0.75 };

/**
 * Tesseract's layout step drops much of a receipt or a table, and all print that is pale in grey. This finds each line
 * on the page as it was photographed, and reads alone those that `text` lacks or is not sure of.
 */
export async function withLinesReread(text: PageText, page: Raster, languages: readonly string[]): Promise<PageText> {
  let lines = await findLines(page);
  let allowance = Math.max(ALLOWANCE.least, ALLOWANCE.share * sum(lines.map(lengthOf)));
  for (const attempt of ATTEMPTS) {
    const isFirst = attempt === ATTEMPTS[0];
    const due = stateOfLines(lines, text, page).filter((state) => isInDoubt(state) || (isFirst && mayLackPoint(state)));
    for (const { line, missed } of due) {
      // Every line is read once, however long that takes.
      const isOwed = isFirst && missed > 0.5;
      if (!isOwed) allowance -= attempt.stretch * (lengthOf(line) + START_COST);
      if (!isOwed && allowance < 0) continue;
      const words = await readLine(page, line, attempt, languages);
      if (isCredible(words)) text = withSurerWords(text, words);
    }
    lines = due.map(({ line }) => line);
  }
  return text;
}

function mayLackPoint({ words }: LineState): boolean {
  return WHOLE_NUMBER.test(words.at(-1)?.text ?? '');
}

function isCredible(words: Word[]): boolean {
  const read = lineText({ words });
  return /[\p{L}\p{N}]/u.test(read) && confidenceOf(words) >= LEAST_CONFIDENCE[read.length > 3 ? 'line' : 'short'];
}
