import { spread, sum } from '#shared/maths/statistics';
import { isLanguageCode, scriptOf } from '#shared/text/languages';
import { allWords, lineText, plainText, type PageText, type Word } from '#shared/text/page-text';
import { codesOfLocales } from '../../platform/languages';
import { isKnownWord, lexiconOf } from './lexicon';

/** Fewer letters tell nothing of their language. */
export const LEAST_LETTERS = 40;

/** The detector looks at no more than about so many characters, and is shown up to so many stretches of a page. */
const SAMPLE = { length: 340, count: 5 };

/** On the detector's scale, where prose has about 0.75: the least for a language, and its least lead on the next. */
const SCORE = { least: 0.48, lead: 0.06 };

const NO_SCORE = ['', 0] as const;

/** Almost any run of fewer letters is in a lexicon. */
const LEAST_WORD = 4;

/** The confidence from which a word of the usual shape is believed without a lexicon. */
const SURE = 0.85;

/** A word with less confidence is as likely wrong as right. */
const GUESS = 0.5;

/** Small letters with at most a first capital, capitals alone, or a script that has neither. */
const USUAL_SHAPE = /^(\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+|[\p{Lo}\p{Lm}\p{M}]+)$/u;

/** Read as Latin, Cyrillic has a capital inside at least this share of its words: "HoBocTH". */
const INNER_CAPITALS = 0.25;

/** Tesseract's code for the language that most of the text is in, installed or not, if that is clear. */
export async function identifyLanguage(text: PageText): Promise<string | undefined> {
  const words =
    text.lines
      .map(lineText)
      .join(' ')
      .match(/[\p{L}\p{M}]{2,}/gu) ?? [];
  if (words.join('').length < LEAST_LETTERS) return undefined;
  const { eld } = await import('eld/extrasmall');
  const stretches = words.join(' ').match(new RegExp(`.{${LEAST_LETTERS},${SAMPLE.length}}`, 'gu')) ?? [];
  const samples = spread(stretches, SAMPLE.count);
  const scores = new Map<string, number>();
  for (const sample of samples) {
    const weight = sample.length / samples.join('').length;
    for (const [tag, score] of Object.entries(eld.detect(sample).getScores())) {
      scores.set(tag, (scores.get(tag) ?? 0) + weight * score);
    }
  }
  const [[tag, best], [, next]] = [...[...scores].sort((a, b) => b[1] - a[1]), NO_SCORE, NO_SCORE];
  return best >= SCORE.least && best - next >= SCORE.lead ? codesOfLocales([tag]).at(0) : undefined;
}

export function letterCount(text: PageText): number {
  return sum(
    allWords(text)
      .flatMap(runsOf)
      .map(({ length }) => length),
  );
}

/** Digits and signs in the words that are little better than guesses. PP-OCR reads Hebrew as "7312072". */
export function guessedFigures(text: PageText): number {
  return sum(
    allWords(text).map((word) => (word.confidence < GUESS ? word.text.replace(/[\p{L}\p{M}]/gu, '').length : 0)),
  );
}

/** How many of its letters stand in words that a lexicon knows, or that were read surely and look like words. */
export function legibleLetters(text: PageText, languages: readonly string[]): number {
  const lexicons = languages.map(lexiconOf);
  const isLegible = (run: string, word: Word): boolean =>
    USUAL_SHAPE.test(run) &&
    ((word.confidence >= SURE && runsOf(word).length === 1) ||
      (run.length >= LEAST_WORD && isKnownWord(lexicons, run)));
  return sum(allWords(text).flatMap((word) => runsOf(word).map((run) => (isLegible(run, word) ? run.length : 0))));
}

/** The share of its longer words that are in the language's lexicon. */
export function knownShare(text: PageText, language: string): number {
  const runs = allWords(text)
    .flatMap(runsOf)
    .filter(({ length }) => length >= LEAST_WORD);
  return runs.length > 0 ? runs.filter((run) => isKnownWord([lexiconOf(language)], run)).length / runs.length : 1;
}

/** A guess at the language of print that was read in the wrong script, from the nonsense that it gave. */
export function guessFromJunk(text: PageText): string | undefined {
  const words = plainText(text).match(/[\p{L}\d]{4,}/gu) ?? [];
  const share = (shape: RegExp): number => words.filter((word) => shape.test(word)).length / words.length;
  if (share(/\p{sc=Greek}/u) > 0.5) return 'ell';
  return share(/\p{Ll}[BHKMT]|[HMT]{2}\p{Ll}/u) >= INNER_CAPITALS ? 'rus' : undefined;
}

export function isLatin(language: string): boolean {
  return isLanguageCode(language) && scriptOf(language) === 'Latn';
}

function runsOf({ text }: Word): string[] {
  return text.match(/[\p{L}\p{M}]+/gu) ?? [];
}
