import { lookalikes, TWIN_REACH } from '#shared/page/fingerprint';
import type { Library } from '../library/library';
import type { Engine } from '../pool/engine';

/** A true twin is more alike than any other copy of its form, so only the likeliest are compared closely. */
const MOST_COMPARED = 2;

/** Records which of a page's neighbours are the same sheet. */
export async function findTwins({ pages, thumbnails }: Library, engine: Engine, id: number): Promise<void> {
  const [page, fingerprint] = [pages.get(id), thumbnails.fingerprint(id)];
  if (!fingerprint) return;
  const ids = pages.idsOf(page.documentId);
  const neighbours = ids
    .slice(Math.max(0, ids.indexOf(id) - TWIN_REACH), ids.indexOf(id) + TWIN_REACH + 1)
    .flatMap((other) => {
      const own = other === id ? undefined : thumbnails.fingerprint(other);
      return own ? [{ ...pages.get(other), fingerprint: own }] : [];
    });

  const request = { source: page.source, recipe: page.recipe };
  // Earlier releases overlooked a page's margins when they called it blank.
  const blank = fingerprint.blank && (await engine.run('isBlank', request));
  const twins = [];
  for (const { id: other, revision, source, recipe } of lookalikes(fingerprint, neighbours).slice(0, MOST_COMPARED)) {
    if (await engine.run('isSamePage', { ...request, other: { source, recipe } })) twins.push({ id: other, revision });
  }
  thumbnails.amend(page, { ...fingerprint, blank, twins });
}
