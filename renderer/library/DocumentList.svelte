<script lang="ts">
  import type { CommandGroups } from '#shared/app/commands';
  import { clamp } from '#shared/maths/geometry';
  import { navigation } from '../app/navigation.svelte';
  import { pageDrag } from '../document/page-drag.svelte';
  import { runCommand } from '../ui/commands.svelte';
  import ContextArea from '../ui/ContextArea.svelte';
  import { arrowDirection } from '../ui/drag';
  import { ScrollWindow } from '../ui/scroll-window.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import { count, day, when } from '../ui/words';
  import { chosen } from './chosen.svelte';
  import { shortTitle } from './fields';
  import { shelf } from './shelf.svelte';
  import SortChoice from './SortChoice.svelte';

  const ROW_HEIGHT = 56;
  const MENU: CommandGroups = [['rename', 'export'], ['merge'], ['trashDocument']];

  const scroller = new ScrollWindow();
  const documents = $derived(shelf.shown);
  const current = $derived(documents.findIndex(({ id }) => id === navigation.documentId));
  const [first, end] = $derived(scroller.rows(ROW_HEIGHT));

  $effect(() => {
    if (current >= 0) scroller.reveal(current * ROW_HEIGHT, ROW_HEIGHT);
  });

  function open(index: number): void {
    const { id } = documents[clamp(index, 0, documents.length - 1)];
    chosen.set([id]);
    void navigation.go({ screen: 'document', documentId: id });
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
  <h2 class="grow truncate">{shelf.name || 'Documents'}</h2>
  <SortChoice />
</div>

{#if documents.length === 0}
  <p class="none hint grow">{shelf.isFiltered ? 'No document matches.' : 'Your scans will be listed here.'}</p>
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
        {#each documents.slice(first, end) as document, offset (document.id)}
          {@const { id, pages, cover, date, createdAt } = document}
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
              <p class="title truncate">{shortTitle(document)}</p>
              <p class="hint truncate">{count(pages, 'page')} · {date ? day(date) : when(createdAt)}</p>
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

  h2 {
    color: var(--text-muted);
    font-size: var(--text-small);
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
