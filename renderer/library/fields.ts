import type { DocumentSummary } from '#shared/app/library';
import type { DocumentChange, FactKind } from '#shared/filing/facts';
import { day, money } from '../ui/words';

/** What can be typed for a document. */
export type Field = FactKind | 'title';

export const FIELD_LABELS: Record<Field, string> = { date: 'Date', sender: 'Sender', title: 'Title', total: 'Total' };

/** As it stands in a text field. */
export function typedText(document: DocumentSummary, field: Field): string {
  return field === 'total' ? [document.total, document.currency].filter(Boolean).join(' ') : (document[field] ?? '');
}

/** As it is shown. Empty if there is none. */
export function shownText(document: DocumentSummary, field: Field): string {
  const value = document[field];
  if (value === null) return '';
  return field === 'date' ? day(value) : field === 'total' ? money(value, document.currency) : value;
}

/** Without a title, a document names itself. */
export function changeOf(field: Field, text: string): DocumentChange {
  return { [field]: field === 'title' ? text.trim() || null : text };
}

export function isDoubtful({ doubts }: DocumentSummary, field: Field): field is FactKind {
  return doubts.some((kind) => kind === field);
}

/** For where the date stands beside it. */
export function shortTitle({ title, namesItself, sender }: DocumentSummary): string {
  return namesItself ? (sender ?? title) : title;
}
