import type { PageSummary } from '#shared/app/library';
import type { Quad } from '#shared/maths/geometry';
import { REVIEW_REASONS, REVIEW_WORDS } from '#shared/page/review';

export interface Flag {
  text: string;
  tone: 'neutral' | 'good' | 'warning';
}

export function needsAttention(page: PageSummary): boolean {
  return page.review.length > 0;
}

export function reviewText({ review }: PageSummary): string {
  return review.map(({ reason }) => REVIEW_WORDS[reason]).join(' ');
}

export function placesToCheck({ review }: PageSummary): Quad[] {
  return review.flatMap(({ places }) => places);
}

/** What is worth knowing about a page, most pressing first. */
export function flagsOf(page: PageSummary): Flag[] {
  const flags: (Flag | false)[] = [
    page.refusal !== null && { text: 'Not aligned', tone: 'warning' },
    ...page.review.map(({ reason }): Flag => ({ text: REVIEW_REASONS[reason].label, tone: 'warning' })),
    page.blank && { text: 'Looks blank', tone: 'neutral' },
    page.duplicateOf !== null && { text: `Same as ${page.duplicateOf}?`, tone: 'neutral' },
    page.recipe.redactions.length > 0 && { text: 'Redacted', tone: 'neutral' },
    page.recipe.alignment !== null && { text: 'Aligned', tone: 'good' },
    page.isSpread && { text: 'Open book', tone: 'neutral' },
  ];
  return flags.filter((flag) => flag !== false);
}
