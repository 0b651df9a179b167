<script lang="ts">
  import { api } from '../app/api';
  import { library } from '../app/library.svelte';
  import { settings } from '../app/settings.svelte';
  import Button from '../ui/Button.svelte';
  import CommandButton from '../ui/CommandButton.svelte';
  import { loaded } from '../ui/loaded.svelte';
  import { count } from '../ui/words';
  import { editPage } from './page-commands';

  const { documentId }: { documentId: number } = $props();

  const BREAKS_SHOWN = 3;

  const outside = $derived(library.pages.filter(({ recipe }) => !recipe.book && !recipe.alignment).length);
  const numbering = loaded(
    () => ({ documentId, version: library.version }),
    (input) => api.checkNumbering(input.documentId),
  );
  const { unread, isNumbered, breaks } = $derived(numbering.value ?? { breaks: [], unread: 0, isNumbered: false });
  const numberOf = (pageId: number): number => library.pages.findIndex(({ id }) => id === pageId) + 1;
</script>

<section class="stack" aria-label="Book" aria-live="polite">
  {#if outside > 0}
    <div class="row">
      <p class="grow">{count(outside, 'page is', 'pages are')} not yet set like the rest of this book.</p>
      <CommandButton command="makeBook">Make the Book Again</CommandButton>
    </div>
  {/if}
  {#each breaks.slice(0, BREAKS_SHOWN) as { pageId, text } (pageId)}
    <div class="row break">
      <p class="grow">{text}</p>
      <Button onclick={() => editPage(documentId, pageId, 'book')}>Show Page {numberOf(pageId)}</Button>
    </div>
  {/each}
  {#if breaks.length > BREAKS_SHOWN}
    <p class="hint">The numbers break in {count(breaks.length - BREAKS_SHOWN, 'more place')}.</p>
  {/if}
  {#if unread > 0}
    <div class="row">
      <p class="grow hint">
        The numbers of {count(unread, 'page are', 'pages are')} not yet checked. Keep the book at hand.
      </p>
      {#if !settings.current.readText}<Button onclick={() => api.readBook(documentId)}>Check Them</Button>{/if}
    </div>
  {:else if numbering.value && breaks.length === 0}
    <p class="hint">
      {isNumbered ? 'No gap or repeat was found in the printed page numbers.' : 'No printed page numbers were found.'}
    </p>
  {/if}
</section>

<style>
  section {
    --control-height: 28px;
    gap: var(--space-1);
    padding: var(--space-1) var(--space-4);
  }

  .break {
    padding: var(--space-1) var(--space-3);
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
</style>
