import type { PageSummary } from '#shared/app/library';
import { looksAlike } from '#shared/page/fingerprint';
import type { Library } from './library';

/** A page taken twice by mistake lies near its twin, and looking no further keeps long documents quick. */
const DUPLICATE_REACH = 12;

/** A document's pages as the screen shows them. */
export function summarizePages({ pages, thumbnails }: Library, documentId: number): PageSummary[] {
  const stored = pages.of(documentId);
  const byPage = thumbnails.fingerprints(documentId);
  const prints = stored.map(({ id }) => byPage.get(id));

  const duplicateOf = (index: number): number | null => {
    const print = prints[index];
    // Copies of one form all look alike, however they are filled in.
    if (!print || print.blank || stored[index].recipe.alignment) return null;
    const start = Math.max(0, index - DUPLICATE_REACH);
    const twin = prints.slice(start, index).findIndex((other) => other && looksAlike(print, other));
    return twin < 0 ? null : start + twin + 1;
  };

  return stored.map(
    ({ id, revision, arrivalId, source, info, recipe, pending, review, isSpread, templateId, refusal }, index) => ({
      ...{ id, revision, documentId, arrivalId, info, recipe, review, isSpread, templateId, refusal },
      name: source.name,
      picture: `${source.key}/${source.index}`,
      pending: pending !== null,
      blank: prints[index]?.blank ?? false,
      duplicateOf: duplicateOf(index),
    }),
  );
}
