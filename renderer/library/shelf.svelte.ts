import type { DocumentSummary } from '#shared/app/library';
import { passes, yearOf, type Filter } from '#shared/filing/filter';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { navigation } from '../app/navigation.svelte';
import { settings } from '../app/settings.svelte';
import { loaded } from '../ui/loaded.svelte';
import { tally, usualTags } from './facets';
import { search } from './search.svelte';
import { sortDocuments, type Sort } from './sorting';

interface Found {
  query: string;
  ids: ReadonlySet<number>;
  totalHits: number;
}

/** The documents that the library shows: filtered, searched and sorted. */
class Shelf {
  /** All but the search, which has its own field. */
  filter = $state.raw<Filter>({});
  found = $state.raw<Found>();
  /** Where each layout was scrolled to, for the way back from a document. */
  readonly scrolled = { table: 0, grid: 0, order: '' };

  // One by one, so that no other setting sorts the library again.
  readonly sort = $derived(settings.current.sort);
  readonly isReversed = $derived(settings.current.isSortReversed);
  readonly #sorted = $derived(sortDocuments(library.documents, this.sort, this.isReversed));

  readonly shown: readonly DocumentSummary[] = $derived.by(() => {
    const { filter, found } = this;
    return this.#sorted.filter((document) => (found?.ids.has(document.id) ?? true) && passes(document, filter));
  });

  /** With the search, and without the parts that are not set: as it would be saved. */
  readonly wholeFilter: Filter = $derived(
    JSON.parse(JSON.stringify({ ...this.filter, search: search.query.trim() || undefined })) as Filter,
  );
  readonly isFiltered = $derived(Object.keys(this.wholeFilter).length > 0);
  readonly saved = $derived(settings.current.savedFilters.find(({ filter }) => isSame(filter, this.wholeFilter)));

  /** What the documents that are shown have in common. Empty for the whole library. */
  readonly name = $derived.by(() => {
    const { year, tags, sender, search: words } = this.wholeFilter;
    const parts = [tags === null ? 'Untagged' : tags, sender, words, year === null ? 'Undated' : year];
    return this.saved?.name ?? parts.flat().filter(Boolean).join(' ');
  });

  readonly years = $derived(tally(library.documents, (document) => [yearOf(document)]));
  readonly tags = $derived(tally(library.documents, ({ tags }) => tags));
  readonly senders = $derived(tally(library.documents, ({ sender }) => (sender === null ? [] : [sender])));
  readonly #usualTags = $derived(usualTags(library.documents));

  /** What the same sender's documents got before, and this one lacks. */
  suggestedTags({ sender, tags }: DocumentSummary): string[] {
    return this.#usualTags.get(sender?.toLowerCase() ?? '')?.filter((tag) => !tags.includes(tag)) ?? [];
  }

  show({ search: words = '', ...filter }: Filter): Promise<void> {
    [this.filter, search.query] = [filter, words];
    return navigation.go({ screen: 'library' });
  }

  /** The new documents alone, ready to be tagged together. Any other filter would hide them until they were read. */
  async showAddedSince(addedSince: number): Promise<void> {
    await library.refresh(() => {
      const hasOlder = library.documents.some(({ createdAt }) => createdAt < addedSince);
      [this.filter, search.query] = [hasOlder ? { addedSince } : {}, ''];
    });
  }

  narrow(part: Filter): void {
    this.filter = { ...this.filter, ...part };
  }

  /** The same column again turns the order round. */
  sortBy(sort: Sort): void {
    settings.change({ sort, isSortReversed: sort === this.sort && !this.isReversed });
  }

  /** Keeps the search's results fresh, for as long as the calling component lives. */
  followSearch(): void {
    const results = loaded(
      () => (search.active ? { query: search.query, version: library.version } : undefined),
      async ({ query }): Promise<Found> => {
        const { documentIds, totalHits } = await api.search(query);
        return { query, ids: new Set(documentIds), totalHits };
      },
    );
    $effect(() => {
      this.found = search.active ? results.value : undefined;
    });
  }
}

function isSame(one: Filter, other: Filter): boolean {
  const text = (filter: Filter): string => JSON.stringify(filter, Object.keys(filter).sort());
  return text(one) === text(other);
}

export const shelf = new Shelf();
