import type { DocumentSummary } from '#shared/app/library';

/** How many documents have each value, the commonest first. */
export function tally<Value>(
  documents: readonly DocumentSummary[],
  valuesOf: (document: DocumentSummary) => readonly Value[],
): [Value, number][] {
  const counts = new Map<Value, number>();
  for (const document of documents)
    for (const value of valuesOf(document)) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a);
}

export function byName([one]: [string, number], [other]: [string, number]): number {
  return one.localeCompare(other);
}

/** By the sender's name in small letters: the tags that at least half of its tagged documents have. */
export function usualTags(documents: readonly DocumentSummary[]): Map<string, string[]> {
  const bySender = new Map<string, DocumentSummary[]>();
  for (const document of documents) {
    const sender = document.sender?.toLowerCase();
    if (sender === undefined || document.tags.length === 0) continue;
    if (!bySender.get(sender)?.push(document)) bySender.set(sender, [document]);
  }
  const usual = (own: DocumentSummary[]): string[] =>
    tally(own, ({ tags }) => tags).flatMap(([tag, count]) => (2 * count >= own.length ? tag : []));
  return new Map(Array.from(bySender, ([sender, own]) => [sender, usual(own)]));
}
