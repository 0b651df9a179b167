import { median } from '../statistics';
import { findDates } from './dates';
import { isJustUnder, type Phrase } from '../phrases';
import { COURTESY, DATE_LABEL, KIND_OF_DOCUMENT } from './vocabulary';

/** A heading is looked for in this share of the page, from the top. */
const ZONE = 0.45;

/** What is read with less confidence is more likely a logo than a heading. */
const LEAST_CONFIDENCE = 0.75;

/** How much taller one line must be than another to stand out from it. */
const PROMINENCE = 1.25;

/** In plain type, only a short line among the first few can be a sender. */
const LETTERHEAD = { rows: 3, words: 6 };

const SENTENCE = /^\p{Ll}|\p{L}{5}\.$|[,;]$/u;
const LABEL = /:|\bto$/i;
const ADDRESS = /\d{3}|^\d+ /;

/** Characters. */
const LONGEST = 60;

/** The largest line near the top, or else the first. A sender is preferred to a word such as "Invoice". */
export function headingOf(phrases: readonly Phrase[], locale: string): string | undefined {
  const legible = phrases.filter(
    ({ confidence, text }) => confidence >= LEAST_CONFIDENCE && /[\p{L}\p{N}]{2}/u.test(text),
  );
  const bodyHeight = median(legible.flatMap(({ words }) => words.map(({ box }) => box[3])));
  const isLarge = ({ height }: Phrase): boolean => height > PROMINENCE * bodyHeight;
  const top = legible.filter(({ box }) => box[1] < ZONE).sort((a, b) => a.box[1] - b.box[1]);
  const candidates = top.filter(
    (phrase) => couldName(phrase, locale) && (isLarge(phrase) || isInLetterhead(phrase, top)),
  );
  const heading = largest(candidates.filter((phrase) => !isOnlyKind(phrase))) ?? largest(candidates);
  if (!heading) return undefined;
  const rest = isLarge(heading) ? candidates.find((phrase) => continues(phrase, heading)) : undefined;
  return tidy(rest ? `${heading.text} ${rest.text}` : heading.text);
}

/** Of lines that are about as large, the first. */
function largest(phrases: readonly Phrase[]): Phrase | undefined {
  const tallest = Math.max(...phrases.map(({ height }) => height));
  return phrases.find(({ height }) => PROMINENCE * height > tallest);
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

function continues(lower: Phrase, upper: Phrase): boolean {
  const isSameSize = Math.max(lower.height / upper.height, upper.height / lower.height) < PROMINENCE;
  return isSameSize && isJustUnder(lower, upper) && !isOnlyKind(lower);
}

function tidy(heading: string): string {
  const characters = Array.from(heading);
  const cut = characters.length > LONGEST ? characters.slice(0, LONGEST).join('').replace(/ \S*$/, '') : heading;
  return withoutShouting(cut.replace(/^[^\p{L}\p{N}\p{Ps}\p{Pi}"]+|[\s,;:|_#-]+$/gu, ''));
}

/** CORNER MARKET LTD becomes Corner Market LTD, and IKEA stays. */
function withoutShouting(heading: string): string {
  if (/\p{Ll}/u.test(heading) || !/\p{Lu}{5}/u.test(heading)) return heading;
  return heading.replace(/\p{L}[\p{L}'’]*/gu, (word) =>
    /^[^AEIOUY\P{ASCII}]+$/u.test(word) ? word : word.replace(/(?<=.).+/u, (rest) => rest.toLowerCase()),
  );
}
