import type { PageSummary } from '#shared/app/library';
import { TWIN_REACH } from '#shared/page/fingerprint';
import type { Library } from './library';

/** A document's pages as the screen shows them. */
export function summarizePages({ pages, thumbnails }: Library, documentId: number): PageSummary[] {
  const stored = pages.of(documentId);
  const byPage = thumbnails.fingerprints(documentId);
  const fingerprints = stored.map(({ id }) => byPage.get(id));
  const lists = (index: number, other: number): boolean =>
    fingerprints[index]?.twins?.some(
      ({ id, revision }) => id === stored[other].id && revision === stored[other].revision,
    ) ?? false;

  const duplicateOf = (index: number): number | null => {
    for (let earlier = Math.max(0, index - TWIN_REACH); earlier < index; earlier++)
      if (lists(index, earlier) || lists(earlier, index)) return earlier + 1;
    return null;
  };

  return stored.map(
    ({ id, revision, arrivalId, source, info, recipe, pending, review, isSpread, templateId, refusal }, index) => ({
      ...{ id, revision, documentId, arrivalId, info, recipe, review, isSpread, templateId, refusal },
      name: source.name,
      picture: `${source.key}/${source.index}`,
      pending: pending !== null,
      blank: fingerprints[index]?.blank ?? false,
      duplicateOf: duplicateOf(index),
    }),
  );
}
