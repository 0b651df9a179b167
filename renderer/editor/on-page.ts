import type { PageSummary } from '#shared/app/library';
import type { Quad } from '#shared/maths/geometry';
import { api } from '../app/api';
import { loaded } from '../ui/loaded.svelte';

/** Follows places of the original onto the finished page, in shares of it. None while that is being worked out. */
export function onPage(page: () => PageSummary, places: (page: PageSummary) => Quad[]): { readonly quads: Quad[] } {
  const placed = loaded(
    () => ({ id: page().id, revision: page().revision, quads: places(page()) }),
    async (request) => (request.quads.length > 0 ? api.placeOnPage(request) : []),
  );
  return {
    get quads() {
      return (!placed.stale && placed.value) || [];
    },
  };
}
