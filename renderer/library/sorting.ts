import type { DocumentSummary } from '#shared/app/library';
import type { Settings } from '#shared/app/settings';

export type Sort = Settings['sort'];

/** Null for a document that has nothing to go by, which comes last either way. */
type Key = string | number | null;

/** Compared as plain text, it orders as a person would. A collator is too slow for a large library. */
function nameKey(name: string | null): Key {
  if (!name) return null;
  const plain = /^[ -~]*$/.test(name) ? name : name.normalize('NFKD').replace(/\p{Diacritic}/gu, '');
  return plain.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(10, '0'));
}

/** Remembers each document's key, since every edit sorts the library again. */
function byName(nameOf: (document: DocumentSummary) => string | null): (document: DocumentSummary) => Key {
  const keys = new WeakMap<DocumentSummary, Key>();
  return (document) => {
    if (!keys.has(document)) keys.set(document, nameKey(nameOf(document)));
    return keys.get(document) ?? null;
  };
}

export const SORTS: Record<Sort, { label: string; isDescending: boolean; key: (document: DocumentSummary) => Key }> = {
  // One that is still being read stands at the day on which it came, where its owner is looking.
  date: { label: 'Date', isDescending: true, key: ({ date, createdAt }) => (date ? Date.parse(date) : createdAt) },
  sender: { label: 'Sender', isDescending: false, key: byName(({ sender }) => sender) },
  title: { label: 'Title', isDescending: false, key: byName(({ title }) => title) },
  total: { label: 'Total', isDescending: true, key: ({ total }) => (total === null ? null : Number(total)) },
  tags: { label: 'Tags', isDescending: false, key: byName(({ tags }) => tags.join(' ')) },
  pages: { label: 'Pages', isDescending: true, key: ({ pages }) => pages },
  created: { label: 'Last added', isDescending: true, key: ({ id }) => id },
  edited: { label: 'Last edited', isDescending: true, key: ({ updatedAt }) => updatedAt },
};

export function sortDocuments(
  documents: readonly DocumentSummary[],
  sort: Sort,
  isReversed: boolean,
): DocumentSummary[] {
  const { key, isDescending } = SORTS[sort];
  const keys = documents.map(key);
  const way = isDescending === isReversed ? 1 : -1;
  const compare = (a: number, b: number): number => {
    const one = keys[a];
    const other = keys[b];
    if (one === other) return documents[b].id - documents[a].id;
    if (one === null || other === null) return one === null ? 1 : -1;
    return one < other ? -way : way;
  };
  return Array.from(documents.keys())
    .sort(compare)
    .map((index) => documents[index]);
}
