import { mean } from '#shared/maths/statistics';
import { touches } from '#shared/text/overlap';
import { allWords, plainText, type PageText } from '#shared/text/page-text';
import { tokenize } from '#shared/text/search';
import { installedFile } from '../../platform/languages';
import { isLatin, knownShare, LEAST_LETTERS, letterCount } from './language';

/** Letters or a figure, with the punctuation of ordinary text in and around it, or one sign alone. */
const PLAIN_WORD =
  /^[\p{P}\p{Sc}+]{0,2}([\p{L}\p{M}]+(\p{P}{1,3}[\p{L}\p{M}]+)*|\p{N}+(\p{P}\p{N}+)*|[\p{P}\p{S}])[\p{P}\p{Sc}]{0,3}$/u;

/** The least shares of a sound text's words: those that are plain, and those in its language's lexicon. */
const SOUND = { plain: 0.75, known: 0.6 };

/** A word that was read from the picture bears witness if it has this confidence, and this many characters. */
const WITNESS = { confidence: 0.85, length: 4 };

/** The text is refuted if there are so many witnesses, and it holds less than this share of them. */
const [LEAST_WITNESSES, LEAST_AGREEMENT] = [4, 0.7];

/** Whether a file's own text reads like its language, so that there is no need to look at the picture. */
export function looksSound(own: PageText, language: string | undefined): boolean {
  const words = allWords(own);
  if (words.length === 0 || mean(words.map(({ text }) => Number(PLAIN_WORD.test(text)))) < SOUND.plain) return false;
  if (letterCount(own) < LEAST_LETTERS) return true;
  if (language === undefined) return false;
  return !isLatin(language) || !installedFile(language) || knownShare(own, language) >= SOUND.known;
}

/** Whether the picture plainly says something else where the file has text: bad OCR, or a broken character map. */
export function isRefuted(own: PageText, read: PageText): boolean {
  if (read.otherLanguage) return false;
  const [held, places] = [tokenize(plainText(own)).join(''), allWords(own).map(({ box }) => box)];
  const witnesses = allWords(read)
    .filter((word) => word.confidence >= WITNESS.confidence && places.some((place) => touches(word.box, place)))
    .map(({ text }) => tokenize(text).join(''))
    .filter(({ length }) => length >= WITNESS.length);
  return (
    witnesses.length >= LEAST_WITNESSES && mean(witnesses.map((word) => Number(held.includes(word)))) < LEAST_AGREEMENT
  );
}
