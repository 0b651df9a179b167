import type { SearchResults } from '#shared/app/library';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { loaded, type Loaded } from '../ui/loaded.svelte';
import { search } from './search.svelte';

/** The results of the query, kept fresh as it and the library change. */
export function searchResults(): Loaded<{ query: string }, SearchResults> {
  return loaded(
    () => (search.active ? { query: search.query, version: library.version } : undefined),
    ({ query }) => api.search(query),
  );
}
