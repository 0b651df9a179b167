import { dateOfIssue } from './date-of-issue';
import type { Fact, FactHints, Facts } from './fact';
import { headingOf } from './heading';
import type { PageText } from '../text/page-text';
import { phrasesOf } from '../text/phrases';

/**
 * A name such as `2026-03-14 Corner Market`, from the date and the heading or sender on a page. It has only the parts
 * that the page shows, and is null if it shows neither. `locale`, a BCP 47 tag, settles a date such as 03/04/2026.
 */
export function nameDocument(text: PageText, locale: string): string | null {
  const phrases = phrasesOf(text);
  return [dateOfIssue(phrases, locale), headingOf(phrases, locale)].filter(Boolean).join(' ') || null;
}

export function readFacts(pages: readonly PageText[], { locale }: FactHints): Facts {
  const phrases = pages.slice(0, 1).flatMap(phrasesOf);
  const onFirstPage = (value?: string): Fact | null =>
    value === undefined ? null : { value, confidence: 0.5, page: 0, box: [0, 0, 1, 1] };
  const [date, sender] = [dateOfIssue(phrases, locale), headingOf(phrases, locale)].map(onFirstPage);
  return { date, sender, total: null, currency: null };
}
