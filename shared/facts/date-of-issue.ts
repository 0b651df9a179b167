import { dayMeant, findDates, type PrintedDate } from './dates';
import { isJustUnder, leftOf, type Phrase } from '../text/phrases';
import { DATE_LABEL, OTHER_DATE_LABEL } from './vocabulary';

/** A date that was read with less confidence may have a wrong digit. */
const LEAST_CONFIDENCE = 0.6;

/** A date among more words than this is one that the text speaks of. */
const MOST_COMPANY = 4;

/** Of the words before a date, these last ones may be its label. */
const LABEL_WORDS = 3;

interface Candidate {
  date: PrintedDate;
  phrase: Phrase;
  label: string;
}

/** The day on which the page was issued, as `2026-03-14`: the first date that is labelled so, or that stands alone. */
export function dateOfIssue(phrases: readonly Phrase[], locale: string): string | undefined {
  const all = phrases.flatMap((phrase) =>
    findDates(phrase.text, locale).map((date): Candidate => ({ date, phrase, label: labelOf(date, phrase, phrases) })),
  );
  const possible = all.filter((one) => isClearlyRead(one) && !OTHER_DATE_LABEL.test(one.label));
  const chosen = possible.find(({ label }) => DATE_LABEL.test(label)) ?? possible.find(standsAlone);
  const dates = all.map(({ date }) => date);
  return chosen && dayMeant(chosen.date, dates, locale);
}

/** The words before it in its phrase, or else the label to its left or above it. */
function labelOf({ index }: PrintedDate, phrase: Phrase, all: readonly Phrase[]): string {
  const before = phrase.text.slice(0, index).trim().split(' ').slice(-LABEL_WORDS).join(' ');
  if (/\p{L}/u.test(before)) return before;
  const neighbours = [leftOf(phrase, all), all.findLast((upper) => isJustUnder(phrase, upper))];
  const isLabel = (text: string): boolean => !/\d/.test(text) && (DATE_LABEL.test(text) || OTHER_DATE_LABEL.test(text));
  return neighbours.map((neighbour) => neighbour?.text ?? '').find(isLabel) ?? '';
}

function isClearlyRead({ date, phrase }: Candidate): boolean {
  const own = phrase.words.filter(({ text }) => text.includes(date.text) || date.text.includes(text));
  return own.every(({ confidence }) => confidence >= LEAST_CONFIDENCE);
}

function standsAlone({ date, phrase }: Candidate): boolean {
  return (phrase.text.replace(date.text, '').match(/\p{L}{2,}/gu)?.length ?? 0) <= MOST_COMPANY;
}
