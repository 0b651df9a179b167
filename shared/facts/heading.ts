import { median } from '../maths/statistics';
import { findDates } from './dates';
import type { Word } from '../text/page-text';
import { isJustUnder, type Phrase } from '../text/phrases';
import { COURTESY, DATE_LABEL, KIND_OF_DOCUMENT } from './vocabulary';

/** A heading is looked for in this share of the page, from the top. */
const ZONE = 0.45;

/** What is read with less confidence is more likely a logo than a heading. */
const LEAST_CONFIDENCE = 0.75;

/** The share of a page's words that must be read that well. */
const LEAST_LEGIBLE = 0.4;

/** How much larger one line must be than another to stand out from it. */
const PROMINENCE = 1.25;

/** How much two lines in the same type may differ, by their accents and tails. */
const SAME_TYPE = 1.4;

/** In plain type, only a short line among the first few can be a sender. */
const LETTERHEAD = { rows: 3, words: 6 };

const SENTENCE = /^\p{Ll}|\p{L}{5}\.(?: |$)|[,;]$/u;
const LABEL = /:|\bto$| -$/i;
const ADDRESS = /\d{3}|^\S*\d\d|^\d /;

/** Characters. */
const LONGEST = 60;

type Measure = (phrase: Phrase) => number;

/** The largest line near the top, or else the first. A sender is preferred to a word such as "Invoice". */
export function headingOf(phrases: readonly Phrase[], locale: string): string | undefined {
  const legible = phrases.filter(
    ({ confidence, text }) => confidence >= LEAST_CONFIDENCE && /[\p{L}\p{N}]{2}/u.test(text),
  );
  // Of a page of handwriting, a few scraps are read with confidence, and wrongly.
  if (wordsOf(legible).length < LEAST_LEGIBLE * wordsOf(phrases).length) return undefined;
  const sizeOf = typeSize(wordsOf(legible));
  const isLarge = (phrase: Phrase): boolean => sizeOf(phrase) > PROMINENCE;
  const top = legible.filter(({ box }) => box[1] < ZONE).sort(fromTop);
  const possible = top.filter((phrase) => couldName(phrase, locale));
  const candidates = possible.filter((phrase) => isLarge(phrase) || isInLetterhead(phrase, top));
  const heading =
    largest(
      candidates.filter((phrase) => !isOnlyKind(phrase)),
      sizeOf,
    ) ?? largest(candidates, sizeOf);
  if (!heading) return undefined;
  if (!isLarge(heading) || isOnlyKind(heading)) return tidy(heading.text);
  const rest = candidates.find((phrase) => continues(phrase, heading, sizeOf));
  const whole = rest ? `${heading.text} ${rest.text}` : heading.text;
  return tidy(
    possible.find((phrase) => isJustUnder(phrase, rest ?? heading) && spellsOut(phrase, whole))?.text ?? whole,
  );
}

function wordsOf(phrases: readonly Phrase[]): Word[] {
  return phrases.flatMap(({ words }) => words);
}

/** Along each row from the left, since the tops of two lines in one row differ by chance. */
function fromTop({ box: a, height }: Phrase, { box: b }: Phrase): number {
  return Math.abs(a[1] - b[1]) < height / 2 ? a[0] - b[0] : a[1] - b[1];
}

/** Measured against the body's. The letters must be wider too, since OCR now and then gives a word too tall a box. */
function typeSize(body: readonly Word[]): Measure {
  const pitchOf = (words: readonly Word[]): number => median(words.map(({ box, text }) => box[2] / text.length));
  const [bodyHeight, bodyPitch] = [median(body.map(({ box }) => box[3])), pitchOf(body)];
  return ({ height, words }) => Math.min(height / bodyHeight, pitchOf(words) / bodyPitch);
}

/** Of lines that are about as large, the first. */
function largest(phrases: readonly Phrase[], sizeOf: Measure): Phrase | undefined {
  const most = Math.max(...phrases.map(sizeOf));
  return phrases.find((phrase) => PROMINENCE * sizeOf(phrase) > most);
}

/** A logo is read less well than the full name in plain type under it. */
function spellsOut({ text, words }: Phrase, logo: string): boolean {
  const parts = logo.toLowerCase().match(/\p{L}{3,}/gu) ?? [];
  return (
    words.length <= LETTERHEAD.words &&
    !ADDRESS.test(text) &&
    parts.length > 0 &&
    parts.every((part) => text.toLowerCase().includes(part))
  );
}

function couldName({ text }: Phrase, locale: string): boolean {
  const [letters, digits] = [/\p{L}/gu, /\p{N}/gu].map((kind) => text.match(kind)?.length ?? 0);
  return (
    /\p{L}{3}|[\p{sc=Han}\p{sc=Hangul}]{2}/u.test(text) &&
    letters > digits &&
    !/@|www\.|:\/\//.test(text) &&
    text.search(COURTESY) !== 0 &&
    !DATE_LABEL.test(text) &&
    findDates(text, locale).length === 0
  );
}

/** Not a sentence, a label, an address, or the recipient under "To:". */
function isInLetterhead(phrase: Phrase, top: readonly Phrase[]): boolean {
  const { text, words, box, height } = phrase;
  const above = top.filter((other) => other.box[1] < box[1] - height / 2);
  const leadsOn = (upper: Phrase): boolean => upper.words.length > LETTERHEAD.words || LABEL.test(upper.text);
  return (
    above.length < LETTERHEAD.rows &&
    words.length <= LETTERHEAD.words &&
    ![SENTENCE, LABEL, ADDRESS].some((pattern) => pattern.test(text)) &&
    !above.some((upper) => isJustUnder(phrase, upper) && leadsOn(upper))
  );
}

/** As "Invoice", "Tax Invoice" or "Invoice No. 12". */
function isOnlyKind({ text }: Phrase): boolean {
  return KIND_OF_DOCUMENT.test(text) && (text.match(/\p{L}{3,}/gu)?.length ?? 0) <= 2;
}

function continues(lower: Phrase, upper: Phrase, sizeOf: Measure): boolean {
  const isSameSize = Math.max(sizeOf(lower) / sizeOf(upper), sizeOf(upper) / sizeOf(lower)) < SAME_TYPE;
  return isSameSize && isJustUnder(lower, upper) && !isOnlyKind(lower);
}

function tidy(heading: string): string {
  const characters = Array.from(heading);
  const cut = characters.length > LONGEST ? characters.slice(0, LONGEST).join('').replace(/ \S*$/, '') : heading;
  return withoutShouting(cut.replace(/^[^\p{L}\p{N}\p{Ps}\p{Pi}"]+|[\s,;:|_#®™©-]+$/gu, ''));
}

/** CORNER MARKET LTD becomes Corner Market LTD, and IKEA stays. */
function withoutShouting(heading: string): string {
  if (/\p{Ll}/u.test(heading) || !/\p{Lu}{5}/u.test(heading)) return heading;
  return heading.replace(/\p{L}[\p{L}'’]*/gu, (word) =>
    /^[^AEIOUY\P{ASCII}]+$/u.test(word) ? word : word.replace(/(?<=.).+/u, (rest) => rest.toLowerCase()),
  );
}
