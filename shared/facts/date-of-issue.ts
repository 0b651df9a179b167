import { isJustUnder, leftOf } from '../text/phrases';
import {
  bestBy,
  CLEARLY_READ,
  elect,
  groupsOf,
  legibility,
  placeOf,
  type Bar,
  type Candidate,
  type Passage,
  type Place,
} from './ballot';
import { currencyOfLocale } from './currency';
import { findDates, hasTime, orderOf, orderShownBy, type Order, type PrintedDate } from './dates';
import type { Fact } from './fact';
import { wordsIn } from './spelling';
import { DATE_LABEL, ISSUE_LABEL, ORDER_LABEL, OTHER_DATE_LABEL } from './vocabulary/dates';

const POINTS = {
  issue: 5,
  dateline: 4,
  label: 3,
  time: 3,
  alone: 2,
  order: 1,
  repeat: 1.5,
  laterPage: -1,
  future: -1.5,
};
const BAR: Bar = { least: 0.5, sure: 2, lead: 1 };

/** A date that was read with less confidence counts only as a repeat of another. */
const LEAST_LEGIBLE = 0.5;

/** A date among more words than this is one that the text speaks of. */
const MOST_COMPANY = 4;

/** Of the words before a date, these last ones may be its label. */
const LABEL_WORDS = 3;

/** As in "Neustadt, den" and "Lyon, le". */
const DATELINE = /^(?:Fait à )?\p{Lu}[\p{L} .'-]+,(?: ?(?:den|le|a|il|lì|op|am|dnia|dne))? ?$/u;

/** Where a slashed date starts with the month, and where it may start with either. */
const MONTH_FIRST = ['USD', 'PHP'];
const EITHER_FIRST = ['CAD'];

export interface DateHints {
  locale: string;
  /** The code of the one that is printed, or `$` for a dollar that is not known. */
  currency: string | null;
  /** As `2026-03-14`. */
  today: string;
}

interface Mention {
  date: PrintedDate;
  place: Place;
  points: number;
}

/** The day on which the document was issued. */
export function dateOfIssue(pages: readonly Passage[][], hints: DateHints): Fact | null {
  const mentions = pages.flatMap((page) => page.flatMap((passage) => mentionsIn(passage, page, hints.locale)));
  const { order, isGuess } = orderOfDocument(mentions, hints);
  const dayOf = ({ date: { readings } }: Mention): string => readings.get(order) ?? [...readings.values()][0];
  const isAmbiguous = ({ date }: Mention): boolean => new Set(date.readings.values()).size > 1;

  const candidates = groupsOf(mentions, dayOf).map((repeats): Candidate => {
    const best = bestBy(repeats, ({ points }) => points);
    const [value, isRepeated] = [dayOf(best), repeats.length > 1 && best.points > 0];
    const isFuture = value > hints.today;
    const isUnclear = !isRepeated && legibility(best.place) < CLEARLY_READ;
    const isMisreadOnce = !isRepeated && mentions.some((other) => other.points > 0 && differsByADigit(best, other));
    return {
      value,
      place: best.place,
      points: best.points + Number(isRepeated) * POINTS.repeat + Number(isFuture) * POINTS.future,
      isSuspect: isFuture || isUnclear || isMisreadOnce || (isGuess && repeats.every(isAmbiguous)),
    };
  });
  return elect(candidates, BAR);
}

function mentionsIn(passage: Passage, page: readonly Passage[], locale: string): Mention[] {
  return findDates(passage.text, locale).map((date) => {
    const place = placeOf(passage, date.index, date.text.length);
    const points = legibility(place) < LEAST_LEGIBLE ? 0 : pointsOf(date, passage, page);
    return { date, place, points: points + Number(passage.page > 0) * POINTS.laterPage };
  });
}

function pointsOf(date: PrintedDate, passage: Passage, page: readonly Passage[]): number {
  const before = passage.text.slice(0, date.index);
  const label = labelOf(before, passage, page);
  if (DATELINE.test(before) && !OTHER_DATE_LABEL.end(before)) return POINTS.dateline;
  if (OTHER_DATE_LABEL.occurIn(label)) return 0;
  const isTimed = page.some((other) => hasTime(other.text) && (other === passage || sharesRow(other, passage)));
  if (ORDER_LABEL.occurIn(label) && !isTimed) return POINTS.order;
  const isInProse = wordsIn(passage.text.replace(date.text, '')).length > MOST_COMPANY;
  if (ISSUE_LABEL.occurIn(label) && (!isInProse || DATE_LABEL.occurIn(label))) return POINTS.issue;
  if (DATE_LABEL.occurIn(label)) return isInProse && !isTimed ? POINTS.alone : POINTS.label + Number(isTimed);
  return isTimed ? POINTS.time : Number(!isInProse) * POINTS.alone;
}

/** The words before it in its phrase, or else the label to its left or above it. */
function labelOf(before: string, passage: Passage, page: readonly Passage[]): string {
  const own = before.replace(/^.*\d/, '').trim().split(' ').slice(-LABEL_WORDS).join(' ');
  if (/\p{L}/u.test(own)) return own;
  const neighbours = [leftOf(passage, page), page.findLast((upper) => isJustUnder(passage, upper))];
  const isLabel = (text: string): boolean =>
    !/\d/.test(text) &&
    wordsIn(text).length <= MOST_COMPANY &&
    [DATE_LABEL, OTHER_DATE_LABEL, ORDER_LABEL].some((labels) => labels.occurIn(text));
  return neighbours.map((neighbour) => neighbour?.text ?? '').find(isLabel) ?? '';
}

function sharesRow({ box: [, top, , down] }: Passage, { box: [, y, , height] }: Passage): boolean {
  return top < y + height / 2 && y + height / 2 < top + down;
}

/** 03/04/2026 is read as the other dates must be. Failing that, a receipt from abroad goes by its currency. */
function orderOfDocument(
  mentions: readonly Mention[],
  { locale, currency }: DateHints,
): { order: Order; isGuess: boolean } {
  const shown = orderShownBy(mentions.map(({ date }) => date));
  if (shown) return { order: shown, isGuess: false };
  const isEither = EITHER_FIRST.includes(currency ?? '');
  if (!currency || currency === currencyOfLocale(locale)) return { order: orderOf(locale), isGuess: isEither };
  return { order: MONTH_FIRST.includes(currency) ? 'mdy' : 'dmy', isGuess: true };
}

/** A till prints the date twice, so where the two differ by a digit, one was misread. */
function differsByADigit({ date: one }: Mention, { date: other, points }: Mention): boolean {
  const slips = Array.from(one.text).filter((character, at) => character !== other.text[at]);
  return points >= POINTS.time && one.text.length === other.text.length && slips.length === 1;
}
