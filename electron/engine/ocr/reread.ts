import type { Raster } from '#shared/maths/raster';
import { sum } from '#shared/maths/statistics';
import { lineText, type PageText, type Word } from '#shared/text/page-text';
import { WHOLE_NUMBER } from './decimal-point';
import { isInDoubt, stateOfLines, type LineState } from './doubt';
import { findLines } from './lines/find';
import { lengthOf } from './lines/line';
import { confidenceOf, mergeReading } from './merge';
import { PLAIN_ATTEMPT, readLine, type Attempt } from './read-line';
import { withSidewaysLines } from './sideways';

/** Tried in turn on the lines that are still in doubt. */
const ATTEMPTS: readonly Attempt[] = [
  PLAIN_ATTEMPT,
  { ...PLAIN_ATTEMPT, stretch: 1.45 },
  { layout: 'raw', margin: { across: 4, down: 7 }, stretch: 1.2 },
];

/**
 * Bounds the time for a bad page. Rereading stops after this length of text in line heights, or this share of the
 * page's text if that is more.
 */
const BUDGET = { min: 900, share: 0.4 };

/** Starting a line takes as long as reading this many line heights of text. */
const START_COST = 3;

/** A line with less confidence is usually a picture or handwriting. A short one may be a speck, and needs more. */
const MIN_CONFIDENCE = { line: 0.5, short: 0.75 };

/**
 * Tesseract's layout analysis drops much of a receipt or a table, and any text that is pale in grey. This detects the
 * lines on the unfiltered page, and reads singly those that `text` lacks or is unsure of.
 */
export async function withLinesReread(text: PageText, page: Raster, languages: readonly string[]): Promise<PageText> {
  const { across, down } = await findLines(page);
  let lines = across;
  let budget = Math.max(BUDGET.min, BUDGET.share * sum(lines.map(lengthOf)));
  for (const attempt of ATTEMPTS) {
    const isFirst = attempt === ATTEMPTS[0];
    const due = stateOfLines(lines, text, page).filter((state) => isInDoubt(state) || (isFirst && mayLackPoint(state)));
    for (const { line, missed } of due) {
      // Every line is read once, however long that takes.
      const isExempt = isFirst && missed > 0.5;
      if (!isExempt) budget -= attempt.stretch * (lengthOf(line) + START_COST);
      if (!isExempt && budget < 0) continue;
      const words = await readLine(page, line, attempt, languages);
      if (isCredible(words)) text = mergeReading(text, words);
    }
    lines = due.map(({ line }) => line);
  }
  return withSidewaysLines(text, down, (line) => readLine(page, line, PLAIN_ATTEMPT, languages));
}

function mayLackPoint({ words }: LineState): boolean {
  return WHOLE_NUMBER.test(words.at(-1)?.text ?? '');
}

function isCredible(words: Word[]): boolean {
  const read = lineText({ words });
  return /[\p{L}\p{N}]/u.test(read) && confidenceOf(words) >= MIN_CONFIDENCE[read.length > 3 ? 'line' : 'short'];
}
