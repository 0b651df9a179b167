<script lang="ts">
  import type { CommandGroups } from '#shared/app/commands';
  import { clamp } from '#shared/maths/geometry';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { settings } from '../app/settings.svelte';
  import { pageDrag } from '../document/page-drag.svelte';
  import { runCommand } from '../ui/commands.svelte';
  import ContextArea from '../ui/ContextArea.svelte';
  import { arrowDirection } from '../ui/drag';
  import { ScrollWindow } from '../ui/scroll-window.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import { count, when } from '../ui/words';
  import { searchResults } from './search-results';
  import { search } from './search.svelte';
  import { SORTS } from './sorting';

  const ROW_HEIGHT = 56;
  const MENU: CommandGroups = [['rename', 'export'], ['merge'], ['trashDocument']];

  const results = searchResults();
  const scroller = new ScrollWindow();
  const found = $derived(search.active ? results.value?.documentIds : undefined);
  const documents = $derived(
    library.documents.filter(({ id }) => found?.includes(id) ?? true).sort(SORTS[settings.current.sort].compare),
  );
  const current = $derived(documents.findIndex(({ id }) => id === navigation.documentId));
  const [first, end] = $derived(scroller.rows(ROW_HEIGHT));

  $effect(() => {
    if (current >= 0) scroller.reveal(current * ROW_HEIGHT, ROW_HEIGHT);
  });

  function open(index: number): void {
    void navigation.go({ screen: 'document', documentId: documents[clamp(index, 0, documents.length - 1)].id });
  }

  function keydown(event: KeyboardEvent): void {
    const step = { Home: -Infinity, End: Infinity, Enter: 0 }[event.key] ?? (arrowDirection(event)?.[1] || undefined);
    if (step !== undefined) open(current + step);
    else if (event.key === 'Delete' || event.key === 'Backspace') runCommand('trashDocument');
    else return;
    event.preventDefault();
  }
</script>

<div class="heading row">
  <h2 class="grow">Documents</h2>
  <select aria-label="Sort documents" bind:value={() => settings.current.sort, (sort) => settings.change({ sort })}>
    {#each Object.entries(SORTS) as [value, { label }] (value)}<option {value}>{label}</option>{/each}
  </select>
</div>

{#if documents.length === 0}
  <p class="none hint grow">{search.active ? 'No document matches.' : 'Your scans will be listed here.'}</p>
{:else}
  <ContextArea groups={MENU}>
    <div
      class="list"
      role="listbox"
      tabindex="0"
      aria-label="Documents"
      aria-activedescendant={current >= first && current < end ? `document-${documents[current].id}` : undefined}
      onkeydown={keydown}
      {@attach scroller.attach}
    >
      <div style:height="{documents.length * ROW_HEIGHT}px" style:padding-top="{first * ROW_HEIGHT}px">
        {#each documents.slice(first, end) as { id, title, pages, cover, createdAt }, offset (id)}
          <!-- svelte-ignore a11y_interactive_supports_focus (the list holds the focus) -->
          <div
            id="document-{id}"
            class={['row', { target: pageDrag.overDocument === id }]}
            style:height="{ROW_HEIGHT}px"
            role="option"
            aria-selected={first + offset === current}
            aria-posinset={first + offset + 1}
            aria-setsize={documents.length}
            data-document-id={id}
            onpointerdown={() => open(first + offset)}
          >
            <Thumbnail page={cover} width={36} height={42} />
            <div class="grow">
              <p class="title truncate">{title}</p>
              <p class="hint truncate">{count(pages, 'page')} · {when(createdAt)}</p>
            </div>
          </div>
        {/each}
      </div>
    </div>
  </ContextArea>
{/if}

<style>
  .heading {
    padding: var(--space-1) var(--space-2) var(--space-1) var(--space-4);
  }

  h2,
  select {
    color: var(--text-muted);
    font-size: var(--text-small);
  }

  select {
    height: 24px;
    padding: 0;
    border: 0;
    background: var(--sidebar);
    text-align: right;
  }

  .none {
    padding: var(--space-1) var(--space-4);
  }

  .list {
    flex: 1;
    padding: 0 var(--space-2);
    overflow-y: auto;
    outline-offset: -2px;
    scrollbar-width: thin;
  }

  .list[aria-activedescendant] {
    outline: none;
  }

  [role='option'] {
    gap: 10px;
    padding: 0 var(--space-2);
    border-radius: var(--radius);
  }

  [role='option']:hover {
    background: var(--hover);
  }

  [role='option'][aria-selected='true'] {
    background: var(--accent-soft);
  }

  .target,
  .list:focus-visible [aria-selected='true'] {
    outline: 2px solid var(--accent);
    outline-offset: -2px;
  }

  .title {
    font-weight: 500;
  }
</style>
