import type { PageSummary } from '#shared/library';

export interface Flag {
  text: string;
  tone: 'neutral' | 'good' | 'warning';
}

export function needsAttention(page: PageSummary): boolean {
  return page.needsLook && !page.pending;
}

/** What is worth knowing about a page, most pressing first. */
export function flagsOf(page: PageSummary): Flag[] {
  const flags: (Flag | false)[] = [
    page.refusal !== null && { text: 'Not aligned', tone: 'warning' },
    needsAttention(page) && { text: 'To check', tone: 'warning' },
    page.blank && { text: 'Looks blank', tone: 'neutral' },
    page.duplicateOf !== null && { text: `Same as ${page.duplicateOf}?`, tone: 'neutral' },
    page.recipe.redactions.length > 0 && { text: 'Redacted', tone: 'neutral' },
    page.recipe.alignment !== null && { text: 'Aligned', tone: 'good' },
  ];
  return flags.filter((flag) => flag !== false);
}
