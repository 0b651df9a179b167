import { folded } from './spelling';

/** In the order in which they are asked, after the locale's own. */
const COMMON_LOCALES = 'en de de-AT fr es it pt nl sv da pl cs ro hu tr id ms ru uk el'.split(' ');

/** For each locale, the names of each month. */
const known = new Map<string, string[][]>();

/** From 1 to 12, for a month's name or its first letters, in the locale's language or a common one. */
export function monthNamed(word: string, locale: string): number | undefined {
  const start = folded(word);
  for (const language of [locale, ...COMMON_LOCALES]) {
    const months = namesIn(language).flatMap((names, at) =>
      names.some((name) => name.startsWith(start)) ? at + 1 : [],
    );
    if (months.length === 1) return months[0];
  }
  return undefined;
}

function namesIn(locale: string): string[][] {
  const months = known.get(locale) ?? listNames(locale);
  known.set(locale, months);
  return months;
}

/** Asked for with a day, since many languages then inflect the month. */
function listNames(locale: string): string[][] {
  const formats = (['long', 'short'] as const).map(
    (month) => new Intl.DateTimeFormat(locale, { day: 'numeric', month, calendar: 'gregory' }),
  );
  return Array.from({ length: 12 }, (_, month) =>
    formats
      .flatMap((format) => format.formatToParts(new Date(2001, month, 15)))
      .flatMap(({ type, value }) => (type === 'month' ? folded(value) : [])),
  );
}
