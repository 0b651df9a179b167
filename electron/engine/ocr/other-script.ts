import { lineText, type Word } from '#shared/text/page-text';
import { findLines } from './lines/find';
import { lengthOf } from './lines/line';
import { confidenceOf } from './merge';
import { PLAIN_ATTEMPT, readLine } from './read-line';
import type { PageToRead } from './reader';

/** How many of the longest lines each language is tried on. */
const SAMPLE_LINES = 3;

/** Tesseract is seldom this sure of a script that is not there. */
const LEAST_CONFIDENCE = 0.75;

/** Which of these languages, in scripts other than Latin, reads the page best. None if none reads it well. */
export async function findOtherScript(page: PageToRead, candidates: readonly string[]): Promise<string | undefined> {
  if (candidates.length === 0) return undefined;
  const picture = await page.original();
  const { across } = await findLines(picture);
  const sample = across.toSorted((a, b) => lengthOf(b) - lengthOf(a)).slice(0, SAMPLE_LINES);
  let best: { language?: string; confidence: number } = { confidence: LEAST_CONFIDENCE };
  for (const language of candidates) {
    const words: Word[] = [];
    for (const line of sample) words.push(...(await readLine(picture, line, PLAIN_ATTEMPT, [language])));
    const confidence = hasOtherScript(lineText({ words }), 0.5) ? confidenceOf(words) : 0;
    if (confidence > best.confidence) best = { language, confidence };
  }
  return best.language;
}

/** Whether more than this share of the letters are not Latin. */
export function hasOtherScript(text: string, share: number): boolean {
  const letters = text.match(/\p{L}/gu) ?? [];
  return letters.filter((letter) => !/\p{sc=Latin}/u.test(letter)).length > share * letters.length;
}
