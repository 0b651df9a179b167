import type { DocumentSummary } from '#shared/app/library';
import type { Settings } from '#shared/app/settings';

const byName = new Intl.Collator(undefined, { numeric: true });

export const SORTS: Record<
  Settings['sort'],
  { label: string; compare: (a: DocumentSummary, b: DocumentSummary) => number }
> = {
  created: { label: 'Newest first', compare: (a, b) => b.id - a.id },
  edited: { label: 'Last edited', compare: (a, b) => b.updatedAt - a.updatedAt },
  title: { label: 'By title', compare: (a, b) => byName.compare(a.title, b.title) },
};
