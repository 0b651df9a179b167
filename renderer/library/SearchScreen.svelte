<script lang="ts">
  import EyeOff from '@lucide/svelte/icons/eye-off';
  import SearchX from '@lucide/svelte/icons/search-x';
  import { findMatches, parseQuery } from '#shared/text/search';
  import { activity } from '../app/activity.svelte';
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { navigation } from '../app/navigation.svelte';
  import { toasts } from '../app/toasts.svelte';
  import Button from '../ui/Button.svelte';
  import { runCommand } from '../ui/commands.svelte';
  import ConfirmDialog from '../ui/ConfirmDialog.svelte';
  import { ask } from '../ui/dialogs';
  import EmptyState from '../ui/EmptyState.svelte';
  import Thumbnail from '../ui/Thumbnail.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';
  import { searchResults } from './search-results';

  const results = searchResults();
  const query = $derived(results.input?.query ?? '');
  const { hits = [], totalHits = 0, documentIds = [] } = $derived({ ...results.value });
  const unread = $derived(
    activity.current.reading > 0 ? ` The text of ${count(activity.current.reading, 'page')} is still being read.` : '',
  );

  function marked(line: string): { text: string; isHit: boolean }[] {
    const pieces = line.split(/(\s+)/).map((text) => ({ text, isHit: false }));
    for (const piece of findMatches(pieces, parseQuery(query))) piece.isHit = true;
    return pieces;
  }

  async function redactAll(): Promise<void> {
    const confirmed = await ask(ConfirmDialog, {
      title: `Redact every hit of “${query}”?`,
      description: `Each marked word is covered on ${count(totalHits, 'page')}. A word that was misread is not found, so check the pages before you send them.${unread}`,
      action: 'Redact',
    });
    if (confirmed)
      toasts.show(`Redacted ${count(await api.redactHits(query), 'word')}.`, {
        label: 'Undo',
        run: () => runCommand('undo'),
      });
  }
</script>

<Toolbar>
  <h1 class="grow truncate" aria-live="polite">
    {results.value ? `${count(totalHits, 'page')} with “${query}”` : 'Searching…'}
  </h1>
  <Button icon={EyeOff} disabled={totalHits === 0} onclick={redactAll}>Redact All Hits…</Button>
</Toolbar>

{#if hits.length > 0}
  <ul>
    {#each hits as { page, documentId, pageNumber, line } (page.id)}
      <li>
        <button class="row" onclick={() => navigation.go({ screen: 'reader', documentId, pageId: page.id })}>
          <Thumbnail {page} width={56} height={68} />
          <span class="grow text">
            <span class="truncate">
              <strong>{library.document(documentId)?.title}</strong> <span class="muted">· page {pageNumber}</span>
            </span>
            <span class="truncate">
              {#each marked(line) as { text, isHit }, index (index)}{#if isHit}<mark>
                    {text}
                  </mark>{:else}{text}{/if}{/each}
            </span>
          </span>
        </button>
      </li>
    {/each}
    {#if totalHits > hits.length}<li class="more muted">
        And {totalHits - hits.length} more. Add a word to narrow the search.
      </li>{/if}
  </ul>
{:else if results.value}
  <EmptyState
    icon={SearchX}
    title="No page has these words"
    text={(documentIds.length > 0
      ? 'Documents with a matching title are in the sidebar.'
      : 'Try fewer words, or just the start of one.') + unread}
  />
{/if}

<style>
  ul {
    padding: var(--space-3);
    overflow-y: auto;
  }

  button {
    gap: var(--space-4);
    width: 100%;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
  }

  button:hover {
    background: var(--hover);
  }

  .text {
    display: grid;
    gap: 2px;
  }

  strong {
    font-weight: 600;
  }

  mark {
    border-radius: 2px;
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 600;
  }

  .more {
    padding: var(--space-4);
  }
</style>
