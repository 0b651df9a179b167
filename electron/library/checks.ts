import type { Check } from '#shared/app/library';
import type { Library } from './library';

/** What is unchecked in a document. Its pages come first, since mending one may change what is read from it. */
export function checksOf({ documents, pages, facts }: Library, documentId: number): Check[] {
  const document = documents.find(documentId);
  if (!document) return [];
  const flagged = document.flagged > 0 ? pages.of(documentId).filter(({ review }) => review.length > 0) : [];
  const places = facts.places(documentId);
  return [
    ...flagged.map(({ id, revision, review }): Check => {
      return { documentId, page: { id, revision }, kind: 'page', reasons: review.map(({ reason }) => reason) };
    }),
    ...document.doubts.flatMap((kind): Check[] => {
      const place = places[kind];
      if (!place) return [];
      const { id, revision } = pages.get(place.page.id);
      return [{ documentId, page: { id, revision }, kind, box: revision === place.page.revision ? place.box : null }];
    }),
  ];
}
