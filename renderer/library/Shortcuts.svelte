<script lang="ts">
  import Bookmark from '@lucide/svelte/icons/bookmark';
  import Tag from '@lucide/svelte/icons/tag';
  import X from '@lucide/svelte/icons/x';
  import { navigation } from '../app/navigation.svelte';
  import { settings } from '../app/settings.svelte';
  import { toasts } from '../app/toasts.svelte';
  import Button from '../ui/Button.svelte';
  import { hasCommandKey } from '../ui/keys';
  import { byName } from './facets';
  import Place from './Place.svelte';
  import { shelf } from './shelf.svelte';

  const { savedFilters } = $derived(settings.current);
  const isInLibrary = $derived(navigation.view.screen === 'library');
  const tags = $derived(shelf.tags.toSorted(byName));

  function forget(name: string): void {
    const before = savedFilters;
    settings.change({ savedFilters: before.filter((saved) => saved.name !== name) });
    toasts.show(`The filter “${name}” is removed.`, {
      label: 'Undo',
      run: () => settings.change({ savedFilters: before }),
    });
  }

  /** With the command key, the tag joins the filter or leaves it. */
  function showTag(event: MouseEvent, tag: string): Promise<void> {
    if (!hasCommandKey(event)) return shelf.show({ tags: [tag] });
    const present = shelf.filter.tags ?? [];
    const next = present.includes(tag) ? present.filter((other) => other !== tag) : [...present, tag];
    return shelf.show({ ...shelf.wholeFilter, tags: next.length > 0 ? next : undefined });
  }
</script>

<!-- The saved filters and the tags, each one click from its documents. -->
<div class="grow">
  {#if savedFilters.length > 0}
    <h2>Saved filters</h2>
    <ul>
      {#each savedFilters as { name, filter } (name)}
        <Place
          label={name}
          icon={Bookmark}
          isCurrent={isInLibrary && shelf.saved?.name === name}
          onclick={() => shelf.show(filter)}
        >
          <Button variant="quiet" icon={X} label="Remove the filter {name}" onclick={() => forget(name)} />
        </Place>
      {/each}
    </ul>
  {/if}
  {#if tags.length > 0}
    <h2>Tags</h2>
    <ul>
      {#each tags as [tag, count] (tag)}
        <Place
          label={tag}
          icon={Tag}
          {count}
          isCurrent={isInLibrary && !shelf.saved && shelf.filter.tags?.includes(tag)}
          onclick={(event) => showTag(event, tag)}
        />
      {/each}
    </ul>
  {/if}
</div>

<style>
  div {
    --control-height: 30px;
    min-height: 0;
    padding: 0 var(--space-2) var(--space-2);
    overflow-y: auto;
    scrollbar-width: thin;
  }

  h2 {
    padding: var(--space-3) var(--space-2) var(--space-1);
    color: var(--text-muted);
    font-size: var(--text-small);
  }
</style>
