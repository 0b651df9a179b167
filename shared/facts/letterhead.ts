import { median } from '../maths/statistics';
import type { Word } from '../text/page-text';
import { isJustUnder } from '../text/phrases';
import type { Passage } from './ballot';
import { signBetween } from './currency';
import { findDates } from './dates';
import { bare, wordsIn } from './spelling';
import { tidyName } from './tidy-name';
import { DATE_LABEL } from './vocabulary/dates';
import { COURTESY, KIND_OF_DOCUMENT, LEGAL_FORM, STREET } from './vocabulary/senders';

/** A name is looked for in this share of the page, from the top. */
const ZONE = 0.45;

/** What is read with less confidence than the first is a logo or misread, and needs bearing out. Under the second, it is noise. */
const CONFIDENCE = { clear: 0.75, least: 0.35 };

/** The share of a page's words that must be read that well. */
const LEAST_LEGIBLE = 0.4;

/** How much larger than the body a line must be to stand out from it. */
const PROMINENCE = 1.25;

/** How much two lines in the same type may differ, by their accents and tails. */
const SAME_TYPE = 1.4;

/** In plain type, only a short line can be a name. */
const MOST_WORDS = 7;

const SENTENCE = /^\p{Ll}\S* \p{Ll}|\p{L}{4}[.!](?: |$)|[,;]$/u;
const ASIDE = /^\(.*\)$/;
const PRICE = /(?<![\d.])\d+[.,]\d\d(?: [A-Z])?$/;
const LABEL = /:|\bto$| -$/i;

/** A line near the top of a page that could be a name. */
export interface Heading {
  /** With its second line, if it has one. */
  text: string;
  words: Word[];
  /** How many rows of print lie above it. */
  row: number;
  /** Of its type, against the body's. */
  size: number;
  isLarge: boolean;
  /** As "Invoice", "Tax Invoice" or "Invoice No. 12". */
  isOnlyKind: boolean;
  /** It reads as a slogan, as "Save money. Live better." does. */
  isSentence: boolean;
  isAboveAddress: boolean;
  /** It was read with doubt, or is in scraps. */
  isUnclear: boolean;
}

/** From the top down. None on a page of handwriting, of which a few scraps are read with confidence, and wrongly. */
export function headingsOf(page: readonly Passage[], locale: string): Heading[] {
  const printed = page.filter(
    ({ confidence, text }) => confidence >= CONFIDENCE.least && /[\p{L}\p{N}]{2}/u.test(text),
  );
  const legible = printed.filter(({ confidence }) => confidence >= CONFIDENCE.clear);
  if (legible.length === 0 || wordsOf(legible).length < LEAST_LEGIBLE * wordsOf(page).length) return [];
  const sizeOf = typeSize(wordsOf(legible));
  const top = printed.filter(({ box }) => box[1] < ZONE).sort(fromTop);
  const isLarge = (passage: Passage): boolean => sizeOf(passage) > PROMINENCE;
  const possible = top.filter(
    (passage) => couldName(passage.text, locale) && (isLarge(passage) || standsApart(passage, top)),
  );
  const continues = (lower: Passage, upper: Passage): boolean =>
    isJustUnder(lower, upper) &&
    [lower, upper].every(({ text }) => !isOnlyKind(text) && !isAddress(text)) &&
    Math.max(sizeOf(lower) / sizeOf(upper), sizeOf(upper) / sizeOf(lower)) < SAME_TYPE &&
    ((isLarge(lower) && isLarge(upper)) || (upper.words.length === 1 && LEGAL_FORM.end(lower.text)));

  return possible.map((passage) => {
    const lines = [passage, ...possible.filter((lower) => continues(lower, passage)).slice(0, 1)];
    const spelt = possible.find((lower) => isJustUnder(lower, passage) && spellsOut(lower, passage));
    const name = spelt ? [spelt] : lines;
    return {
      text: name.map(({ text }) => text).join(' '),
      words: wordsOf(name),
      isUnclear: name.some(({ confidence, text }) => confidence < CONFIDENCE.clear || isInScraps(text)),
      row: legible.filter(({ box }) => box[1] < passage.box[1] - passage.height / 2).length,
      size: sizeOf(passage),
      isLarge: isLarge(passage),
      isOnlyKind: isOnlyKind(passage.text),
      isSentence: SENTENCE.test(passage.text) && !LEGAL_FORM.occurIn(passage.text),
      isAboveAddress: top.some((lower) => isJustUnder(lower, name[name.length - 1]) && isAddress(lower.text)),
    };
  });
}

export function couldName(text: string, locale: string): boolean {
  const [letters, digits] = [/\p{L}/gu, /\p{N}/gu].map((kind) => text.match(kind)?.length ?? 0);
  return (
    /\p{L}{3}|\p{Lu}&\p{Lu}|[\p{sc=Han}\p{sc=Hangul}]{2}/u.test(text) &&
    letters > digits &&
    !/@|www\.|:\/\/|^\S+\.[a-z]{2,3}$|\d[.,]\d\d\b/i.test(text) &&
    signBetween(text, '') !== text &&
    !ASIDE.test(text) &&
    !COURTESY.begin(text) &&
    !DATE_LABEL.occurIn(text) &&
    findDates(text, locale).length === 0
  );
}

function wordsOf(passages: readonly Passage[]): Word[] {
  return passages.flatMap(({ words }) => words);
}

/** Along each row from the left, since the tops of two lines in one row differ by chance. */
function fromTop({ box: a, height }: Passage, { box: b }: Passage): number {
  return Math.abs(a[1] - b[1]) < height / 2 ? a[0] - b[0] : a[1] - b[1];
}

/** Measured against the body's. The letters must be wider too, since OCR now and then gives a word too tall a box. */
function typeSize(body: readonly Word[]): (passage: Passage) => number {
  const pitchOf = (words: readonly Word[]): number => median(words.map(({ box, text }) => box[2] / text.length));
  const [bodyHeight, bodyPitch] = [median(body.map(({ box }) => box[3])), pitchOf(body)];
  return ({ height, words }) => Math.min(height / bodyHeight, pitchOf(words) / bodyPitch);
}

/** A logo is read less well than the full name in plain type under it. */
function spellsOut({ text }: Passage, logo: Passage): boolean {
  return !isAddress(text) && !isOnlyKind(text) && logo.words.every((word) => bare(text).includes(bare(word.text)));
}

/** Not a label, an address, an item, a line of a paragraph, or the recipient under "To:". */
function standsApart(passage: Passage, top: readonly Passage[]): boolean {
  const leadsOn = ({ words, text }: Passage): boolean => words.length > MOST_WORDS || /(?::|\bto)$/i.test(text);
  return (
    tidyName(passage.text).split(' ').length <= MOST_WORDS &&
    !LABEL.test(passage.text) &&
    !isAddress(tidyName(passage.text)) &&
    !top.some((other) => PRICE.test(other.text) && other.box[1] < passage.box[1] + passage.height / 2) &&
    !top.some((upper) => isJustUnder(passage, upper) && leadsOn(upper))
  );
}

/** A street with a number, or a town with its postcode. */
function isAddress(text: string): boolean {
  return (
    !LEGAL_FORM.occurIn(text) &&
    ((/\d/.test(text) && STREET.occurIn(text)) || /\d{3}|^\S*\d\d|^\d,? |\d-\d+$/.test(text))
  );
}

/** As a reader makes "A Lb DnI" of a logo. */
function isInScraps(text: string): boolean {
  const words = text.split(' ');
  return words.length > 2 && words.every(({ length }) => length <= 3);
}

function isOnlyKind(text: string): boolean {
  return KIND_OF_DOCUMENT.occurIn(text) && wordsIn(text).filter(({ length }) => length > 2).length <= 2;
}
