<script lang="ts">
  import { countUnchecked } from '#shared/app/library';
  import Badge from '../ui/Badge.svelte';
  import { provideCommands, runCommand } from '../ui/commands.svelte';
  import { arrowDirection } from '../ui/drag';
  import { ScrollWindow } from '../ui/scroll-window.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import { count } from '../ui/words';
  import { chosen } from './chosen.svelte';
  import { shortTitle, shownText } from './fields';
  import { openDocument } from './library-commands';
  import { keepPlace, takeIdleFocus } from './scrolling.svelte';
  import { shelf } from './shelf.svelte';

  const CELL = { leastWidth: 188, height: 284 };
  const PADDING = 12;

  const scroller = new ScrollWindow();
  const { shown } = $derived(shelf);
  const columns = $derived(Math.max(1, Math.floor((scroller.width - 2 * PADDING) / CELL.leastWidth)));
  const [firstRow, endRow] = $derived(scroller.rows(CELL.height));
  const [first, end] = $derived([firstRow * columns, endRow * columns]);

  keepPlace(scroller, 'grid', (index) => [Math.floor(index / columns) * CELL.height, CELL.height + 2 * PADDING]);
  provideCommands(() => ({ rename: chosen.documents.length > 0 && (() => runCommand('editDetails')) }));

  function keydown(event: KeyboardEvent): void {
    const arrow = arrowDirection(event);
    const screenful = Math.max(1, Math.floor(scroller.height / CELL.height)) * columns;
    chosen.keydown(event, arrow && arrow[0] + arrow[1] * columns, screenful);
  }
</script>

<div
  class="grid"
  role="listbox"
  tabindex="0"
  aria-label="Documents"
  aria-multiselectable="true"
  aria-activedescendant={chosen.cursor >= first && chosen.cursor < end ? `document-${chosen.cursorId}` : undefined}
  onkeydown={keydown}
  {@attach scroller.attach}
  {@attach takeIdleFocus}
>
  <div
    class="cells"
    role="presentation"
    style:height="{Math.ceil(shown.length / columns) * CELL.height + 2 * PADDING}px"
    style:padding="{PADDING + firstRow * CELL.height}px {PADDING}px 0"
    style:grid="auto-flow {CELL.height}px / repeat({columns}, minmax(0, 1fr))"
    onpointerdown={({ target, currentTarget }) => target === currentTarget && chosen.set([])}
  >
    {#each shown.slice(first, end) as document, offset (document.id)}
      {@const { id, title, cover, pages, tags } = document}
      {@const unchecked = countUnchecked(document)}
      <!-- svelte-ignore a11y_interactive_supports_focus (the grid holds the focus) -->
      <div
        id="document-{id}"
        class={['cell', { cursor: chosen.cursorId === id }]}
        role="option"
        aria-selected={chosen.has(id)}
        aria-posinset={first + offset + 1}
        aria-setsize={shown.length}
        onpointerdown={(event) => chosen.press(event, id)}
        ondblclick={() => openDocument(id)}
      >
        <div class="cover">
          <Thumbnail page={cover} width={156} height={188} />
          <div class="badges row">
            {#if unchecked > 0}<Badge tone="warning">{unchecked} to check</Badge>{/if}
            {#if pages !== 1}<Badge>{count(pages, 'page')}</Badge>{/if}
          </div>
        </div>
        <p class="name truncate" {title}>{shortTitle(document)}</p>
        <p class="hint truncate">
          {[shownText(document, 'date'), shownText(document, 'total')].filter(Boolean).join(' · ')}
        </p>
        <p class="tags">
          {#each tags as tag (tag)}<span class="tag"><span class="truncate">{tag}</span></span>{/each}
        </p>
      </div>
    {/each}
  </div>
</div>

<style>
  .grid {
    flex: 1;
    overflow: hidden auto;
    border-top: 1px solid var(--line);
    outline-offset: -2px;
    scrollbar-gutter: stable;
    scrollbar-width: thin;
  }

  .grid[aria-activedescendant] {
    outline: none;
  }

  .cells {
    display: grid;
    min-height: 100%;
  }

  .cell {
    display: flex;
    flex-direction: column;
    align-items: center;
    padding: 10px var(--space-2) 0;
    border: 2px solid transparent;
    border-radius: var(--radius-large);
    background-clip: padding-box;
    outline-offset: -3px;
  }

  .cell:hover {
    background-color: var(--hover);
  }

  .cell[aria-selected='true'] {
    --tag: var(--surface);
    background-color: var(--accent-soft);
  }

  .grid:focus-visible .cursor {
    outline: 2px solid var(--accent);
  }

  .cover {
    position: relative;
    margin-bottom: var(--space-2);
  }

  .badges {
    position: absolute;
    inset: auto 0 6px;
    justify-content: center;
    gap: var(--space-1);
  }

  p {
    max-width: 100%;
  }

  .name {
    font-weight: 500;
  }

  .tags {
    display: flex;
    gap: var(--space-1);
    margin-top: 3px;
  }
</style>
