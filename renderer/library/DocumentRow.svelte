<script lang="ts">
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import { onDestroy } from 'svelte';
  import type { DocumentSummary, SearchHit } from '#shared/app/library';
  import { runCommand } from '../ui/commands.svelte';
  import { hasCommandKey } from '../ui/keys';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import { count } from '../ui/words';
  import { chosen } from './chosen.svelte';
  import FactInput from './FactInput.svelte';
  import { isDoubtful, shownText, type Field } from './fields';
  import HitLine from './HitLine.svelte';
  import { openDocument } from './library-commands';
  import TagList from './TagList.svelte';

  interface Props {
    document: DocumentSummary;
    index: number;
    height: number;
    hit?: SearchHit;
    /** Where the keyboard is, if in this row. */
    column?: Field;
    isEditing: boolean;
    onedit: (field: Field) => void;
    ondone: () => void;
  }

  const { document, index, height, hit, column, isEditing, onedit, ondone }: Props = $props();

  /** Milliseconds. A click on the selected row edits a cell, unless a second click follows and opens the document. */
  const DOUBLE_CLICK = 350;

  const { id, cover, pages, flagged } = $derived(document);
  const isChosen = $derived(chosen.has(id));
  let wasAlone = false;
  let waiting: number | undefined;
  onDestroy(() => clearTimeout(waiting));

  const isControl = ({ target }: Event): boolean =>
    target instanceof Element && target.closest('input, button') !== null;

  function press(event: PointerEvent): void {
    clearTimeout(waiting);
    wasAlone = isChosen && chosen.documents.length === 1 && !event.shiftKey && !hasCommandKey(event);
    if (!isControl(event)) chosen.press(event, id);
  }

  function click(event: MouseEvent, change: () => void): void {
    if (wasAlone && event.detail === 1 && !isControl(event)) waiting = window.setTimeout(change, DOUBLE_CLICK);
  }

  function startTyping(input: HTMLInputElement): void {
    input.focus();
    input.select();
  }
</script>

<!-- svelte-ignore a11y_interactive_supports_focus, a11y_click_events_have_key_events (the table holds the focus) -->
<div
  class={['line', { alone: isChosen && chosen.documents.length === 1 }]}
  style:height="{height}px"
  role="row"
  aria-rowindex={index + 2}
  aria-selected={isChosen}
  onpointerdown={press}
  ondblclick={(event) => isControl(event) || openDocument(id)}
>
  <div role="gridcell" class="cover">
    <input
      type="checkbox"
      tabindex="-1"
      aria-label="Select {document.title}"
      checked={isChosen}
      onclick={(event) => (event.shiftKey ? chosen.press(event, id) : chosen.toggle(id))}
      onfocus={ondone}
    />
    <Thumbnail page={cover} width={34} height={42} />
  </div>
  {#each ['date', 'sender', 'title', 'total'] as const as field (field)}
    <div
      id="document-{id}-{field}"
      role="gridcell"
      class={['field', field, { current: column === field, editing: isEditing && column === field }]}
      onclick={(event) => click(event, () => onedit(field))}
    >
      {#if isEditing && column === field}
        <FactInput {document} {field} {ondone} {@attach startTyping} />
      {:else}
        {@const isInDoubt = isDoubtful(document, field)}
        <p
          class={['truncate', { doubtful: isInDoubt, muted: field === 'title' && document.namesItself }]}
          title={isInDoubt ? 'This may have been misread' : undefined}
        >
          {shownText(document, field)}{#if isInDoubt}<span class="unseen">, to check</span>{/if}
        </p>
        {#if hit && field === 'title'}<HitLine {hit} hasOthers={pages > 1} />{/if}
      {/if}
    </div>
  {/each}
  <div role="gridcell" class="field tags" onclick={(event) => click(event, () => runCommand('tag'))}>
    <TagList {document} />
  </div>
  <div role="gridcell" class="pages muted">
    {#if flagged > 0}
      <span class="flag" title="{count(flagged, 'page')} to check">
        <TriangleAlert size={14} role="img" aria-label="{count(flagged, 'page')} to check" />
      </span>
    {/if}
    {pages}
  </div>
</div>

<style>
  .line {
    display: grid;
    grid-template-columns: var(--columns);
    align-items: center;
    border-bottom: 1px solid color-mix(in srgb, var(--line) 60%, transparent);
    font-variant-numeric: tabular-nums;
  }

  .line:hover {
    background: color-mix(in srgb, var(--hover) 60%, transparent);
  }

  .line[aria-selected='true'] {
    --tag: var(--surface);
    background: var(--accent-soft);
  }

  .cover,
  .pages {
    display: flex;
    align-items: center;
  }

  .cover {
    gap: var(--space-3);
  }

  [type='checkbox'] {
    width: 14px;
    height: 14px;
    margin: 0 0 0 var(--space-4);
    opacity: 0;
  }

  .line:is(:hover, [aria-selected='true']) [type='checkbox'] {
    opacity: 1;
  }

  .field {
    position: relative;
    display: flex;
    flex-direction: column;
    justify-content: center;
    min-width: 0;
    min-height: var(--control-height);
    padding: 0 var(--space-2);
    border-radius: var(--radius);
    outline-offset: -1px;
  }

  .alone .field:hover {
    outline: 1px solid var(--line-strong);
    cursor: text;
  }

  :global(:focus-visible) > :global(*) > .line .current {
    outline: 2px solid var(--accent);
  }

  .editing {
    padding: 0;
  }

  /* There is no room for it, and Space opens the calendar too. */
  .date :global(::-webkit-calendar-picker-indicator) {
    display: none;
  }

  .sender {
    font-weight: 500;
  }

  .total {
    align-items: flex-end;
    font-weight: 500;
  }

  p {
    max-width: 100%;
  }

  .doubtful {
    color: var(--warning);
    text-decoration: underline dotted;
    text-underline-offset: 3px;
  }

  .tags {
    margin-left: var(--space-2);
  }

  .pages {
    justify-content: flex-end;
    gap: 6px;
    padding-right: var(--space-3);
  }

  .flag {
    display: flex;
    color: var(--warning);
  }
</style>
