import { monthNamed } from './months';

/** The order in which day, month and year are written. */
export type Order = 'dmy' | 'mdy' | 'ymd';

/** A date as it is printed. */
export interface PrintedDate {
  text: string;
  /** Where it starts in the text that was searched. */
  index: number;
  /** The days that it can mean, as `2026-03-14`. Never none. */
  readings: Map<Order, string>;
}

const YEARS = { first: 1900, last: 2099 };

/** As in POSIX: 68 is 2068, and 69 is 1969. */
const FIRST_SHORT_YEAR = 1969;

const DAY = String.raw`(\d\d?)(?:st|nd|rd|th|er|[.º°])?`;
const MONTH = String.raw`(\p{L}[\p{L}\p{M}]{2,})\.?`;
const OF = '(?:(?:of|del?) )?';

const TIME = String.raw`[0-2]?\d:[0-5]\d`;

/** Each has three groups, which are in one of its orders. */
const FORMS: readonly (readonly [pattern: RegExp, ...orders: Order[]])[] = [
  [form(String.raw`(\d{4})[-/](\d\d?)[-/](\d\d?)`), 'ymd'],
  [form(String.raw`(\d{4}) ?[.年년] ?(\d\d?) ?[.月월] ?(\d\d?)`), 'ymd'],
  [form(String.raw`(\d{4})\. ?${MONTH} ?(\d\d?)`), 'ymd'],
  // Nobody who writes dots puts the month first. With a short year and no time, 1.2.26 is more likely a version.
  [form(String.raw`(\d\d?) ?[.,] ?(\d\d?) ?[.,] ?(\d{4})`), 'dmy'],
  [form(String.raw`(\d\d)\. ?(\d\d)\. ?(\d\d)`), 'dmy'],
  [form(String.raw`(?!\d\d\.\d\d)(\d\d?)\.(\d\d?)\.(\d\d)(?= ${TIME})`), 'dmy'],
  [form(String.raw`(\d\d?) ?[-/] ?(\d\d?) ?[-/] ?(\d{4}|\d\d)`), 'dmy', 'mdy', 'ymd'],
  [form(String.raw`${DAY} ?${OF}${MONTH},? ?${OF}(\d{4})`), 'dmy'],
  [form(String.raw`(\d\d?)[-/]${MONTH}[-/](\d{4}|\d\d)`), 'dmy'],
  [form(String.raw`(\d\d?) ?${MONTH} ?['’]?(\d\d)(?![:,]\d|,? \d{4})`), 'dmy'],
  [form(String.raw`${MONTH} ?${DAY}(?:, ?| )(\d{4})`), 'mdy'],
  [form(String.raw`${MONTH} ?(\d\d?) ?['’](\d\d)`), 'mdy'],
];

/** Not where it is part of a longer number, though a reader may drop the space before the time. */
function form(pattern: string): RegExp {
  return new RegExp(String.raw`(?<!\d|\d[-/.:])${pattern}(?:(?!\d|[-/.:]\d)|(?=[-/]?\d\d:[0-5]\d))`, 'giu');
}

export function hasTime(text: string): boolean {
  return new RegExp(TIME).test(text);
}

/** A reader may take October's O for a nought. */
export function findDates(text: string, locale: string): PrintedDate[] {
  return FORMS.flatMap(([pattern, ...orders]) =>
    Array.from(
      text.replace(/0(?=[ck]t)/gi, 'O').matchAll(pattern),
      ({ 0: printed, 1: a, 2: b, 3: c, index }): PrintedDate => {
        const readings = orders
          // 14/03/26 is read from the year only where people write so.
          .filter((order) => order !== 'ymd' || a.length === 4 || orderOf(locale) === 'ymd')
          .map((order) => [order, toDay([a, b, c], order, locale)] as const)
          .filter((reading): reading is [Order, string] => reading[1] !== undefined);
        return { text: printed, index, readings: new Map(readings) };
      },
    ),
  )
    .filter(({ readings }) => readings.size > 0)
    .sort((one, other) => one.index - other.index);
}

/** The order that the page's dates show, such as 25/04/2026 does. */
export function orderShownBy(dates: readonly PrintedDate[]): Order | undefined {
  const telling = dates.find(({ text, readings }) => /^\d\d? ?[-/] ?\d/.test(text) && readings.size === 1);
  return telling && [...telling.readings.keys()][0];
}

export function orderOf(locale: string): Order {
  const parts = new Intl.DateTimeFormat(locale).formatToParts().map(({ type }) => type);
  const first = parts.find((type) => ['day', 'month', 'year'].includes(type));
  return first === 'year' ? 'ymd' : first === 'month' ? 'mdy' : 'dmy';
}

function toDay(parts: readonly string[], order: Order, locale: string): string | undefined {
  const [d, m, y] = ['d', 'm', 'y'].map((part) => parts[order.indexOf(part)]);
  const [day, month] = [Number(d), Number(m) || monthNamed(m, locale)];
  const year = y.length === 2 ? FIRST_SHORT_YEAR + ((Number(y) + 2000 - FIRST_SHORT_YEAR) % 100) : Number(y);
  if (!month || month > 12 || year < YEARS.first || year > YEARS.last) return undefined;
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCDate() === day ? date.toISOString().slice(0, 10) : undefined;
}
