<script lang="ts">
  import BookmarkPlus from '@lucide/svelte/icons/bookmark-plus';
  import LayoutGrid from '@lucide/svelte/icons/layout-grid';
  import Rows from '@lucide/svelte/icons/rows-3';
  import X from '@lucide/svelte/icons/x';
  import { onMount, type Snippet } from 'svelte';
  import { library } from '../app/library.svelte';
  import { settings } from '../app/settings.svelte';
  import Badge from '../ui/Badge.svelte';
  import Button from '../ui/Button.svelte';
  import { ask } from '../ui/dialogs';
  import Segmented from '../ui/Segmented.svelte';
  import Facet from './Facet.svelte';
  import { byName } from './facets';
  import SaveFilterDialog from './SaveFilterDialog.svelte';
  import { shelf } from './shelf.svelte';
  import SortChoice from './SortChoice.svelte';

  const { children }: { children?: Snippet } = $props();

  /** The rarer ones are found by searching. */
  const MOST_LISTED = 300;
  const LAYOUTS = [
    { value: 'table', label: 'Table', icon: Rows },
    { value: 'grid', label: 'Grid', icon: LayoutGrid },
  ] as const;

  const { year, tags, sender } = $derived(shelf.filter);
  const named = (counts: [string, number][]): { value: string | null; label: string; count: number }[] =>
    counts
      .slice(0, MOST_LISTED)
      .sort(byName)
      .map(([value, count]) => ({ value, label: value, count }));
  const years = $derived(
    shelf.years
      .toSorted(([a], [b]) => (b ?? 0) - (a ?? 0))
      .map(([value, count]) => ({ value, label: String(value ?? 'No date'), count })),
  );
  const untagged = $derived({
    value: null,
    label: 'No tag',
    count: library.documents.filter(({ tags }) => tags.length === 0).length,
  });
  const tagOptions = $derived([...named(shelf.tags), untagged]);
  const senders = $derived(named(shelf.senders));

  // In a large library, filling the lists would hold up the first rows.
  let hasPainted = $state(false);
  onMount(() => void requestAnimationFrame(() => setTimeout(() => (hasPainted = true))));
</script>

<div class="bar row" role="group" aria-label="Filters">
  <Facet
    label="Year"
    any="Any year"
    options={hasPainted ? years : []}
    value={year}
    current={String(year ?? 'No date')}
    onchange={(year) => shelf.narrow({ year })}
  />
  <Facet
    label="Tag"
    any="Any tag"
    options={hasPainted ? tagOptions : []}
    value={tags && tags.join(' + ')}
    current={tags?.join(' + ') ?? 'No tag'}
    onchange={(tag) => shelf.narrow({ tags: typeof tag === 'string' ? [tag] : tag })}
  />
  <Facet
    label="Sender"
    any="Any sender"
    options={hasPainted ? senders : []}
    value={sender}
    current={sender ?? ''}
    onchange={(name) => shelf.narrow({ sender: name ?? undefined })}
  />
  {#if shelf.filter.addedSince}<Badge tone="good">Just added</Badge>{/if}
  {#if shelf.filter.lacksTotal}<Badge tone="good">Without a total</Badge>{/if}
  {#if shelf.isFiltered}
    <span class="row tight">
      <Button variant="quiet" icon={X} label="Clear the filter and the search" onclick={() => shelf.show({})} />
      {#if !shelf.saved}<Button
          variant="quiet"
          icon={BookmarkPlus}
          label="Save This Filter…"
          onclick={() => ask(SaveFilterDialog, {})}
        />{/if}
    </span>
  {/if}
  <span class="grow"></span>
  {@render children?.()}
  <SortChoice />
  <Segmented
    label="Layout"
    options={LAYOUTS}
    isCompact
    value={settings.current.layout}
    onchange={(layout) => settings.change({ layout })}
  />
</div>

<style>
  .bar {
    --control-height: 28px;
    flex: none;
    padding: 10px var(--space-4);
  }

  .tight {
    gap: 0;
  }
</style>
