import { languageTag } from '../text/languages';
import type { PageText } from '../text/page-text';
import { amountsOn } from './amounts';
import { passagesOf, type Passage } from './ballot';
import { currencyMeant, currencyOfLocale, hasDecimals } from './currency';
import { dateOfIssue } from './date-of-issue';
import type { FactHints, Facts } from './fact';
import { senderOf } from './sender';
import { totalOf } from './total';

/** What lies further on is an enclosure, or the small print. */
export const PAGES_WITH_FACTS = 4;

export function readFacts(texts: readonly PageText[], hints: FactHints): Facts {
  const { locale, today = new Date().toLocaleDateString('sv') } = hints;
  const pages = passagesOf(texts.slice(0, PAGES_WITH_FACTS));
  const amounts = pages.flatMap(amountsOn);
  const signs = amounts.flatMap(({ sign }) => sign ?? []);
  const printed = currencyMeant(signs, locale);
  const isUnknownDollar = printed === 'USD' && currencyOfLocale(locale) !== 'USD' && isOtherDollar(signs, pages.flat());
  const local = isFromAbroad(texts, pages.flat(), locale) ? null : currencyOfLocale(locale);
  const currency = isUnknownDollar ? null : (printed ?? local);
  const total = totalOf(amounts, ratesIn(pages.flat()), hasDecimals(currency));
  return {
    date: dateOfIssue(pages, { locale, currency: isUnknownDollar ? '$' : printed, today }),
    sender: senderOf(pages, hints),
    total,
    currency: total && currency,
  };
}

/** Tills in many countries print a bare `$`, and the United States has none of these taxes. */
function isOtherDollar(signs: readonly string[], passages: readonly Passage[]): boolean {
  return signs.every((sign) => sign === '$') && passages.some(({ text }) => /\b(?:GST|HST|VAT|IVA)\b/.test(text));
}

/** Either alone is common at home: a page in another language, and a till that writes its decimals otherwise. */
function isFromAbroad(texts: readonly PageText[], passages: readonly Passage[], locale: string): boolean {
  const language = texts.at(0)?.language;
  const marks = passages.flatMap(({ text }) => text.match(/[.,](?=\d\d(?![\d.,]))/g) ?? []);
  const own = marks.filter((mark) => (0.5).toLocaleString(locale).includes(mark));
  const isOther = (code: string): boolean =>
    new Intl.Locale(languageTag(code)).language !== new Intl.Locale(locale).language;
  return language !== undefined && isOther(language) && own.length < marks.length / 2;
}

/** In per cent. */
function ratesIn(passages: readonly Passage[]): number[] {
  return passages.flatMap(({ text }) =>
    Array.from(text.matchAll(/(\d\d?(?:[.,]\d{1,3})?) ?%/g), ([, rate]) => Number(rate.replace(',', '.'))),
  );
}
