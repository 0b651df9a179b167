<script lang="ts">
  import { firstPage } from '#shared/forms/rows';
  import { missingWords } from '#shared/forms/sheets';
  import type { AnswerRow } from '#shared/ipc/answers';
  import Button from '../../ui/Button.svelte';
  import { pageNumbers } from './table.svelte';

  /** `pageId` is the page that the selected answer is on. */
  const { row, pageId, onopen }: { row: AnswerRow; pageId?: number; onopen: (pageId: number) => void } = $props();
  const { pages, reason, warning, missingPages, score, unscored, version } = $derived(row);
</script>

<div class="stack">
  <h2>{pages.filter(Boolean).length > 1 ? 'Pages' : 'Page'} {pageNumbers(row)}</h2>
  {#if score}<p>{score.points} of {score.of} points{version === undefined ? '' : `, version ${version}`}</p>{/if}
  {#if reason}<p class="muted">It is not aligned: {reason}</p>{/if}
  {#if warning}<p class="muted">It fits badly: {warning}</p>{/if}
  {#if missingPages}
    <p class="muted">It is incomplete: {missingWords(missingPages)}</p>
  {:else if unscored}
    <p class="muted">It is not scored: {unscored}</p>
  {/if}
  <Button onclick={() => onopen(pageId ?? firstPage(pages).id)}>Open Page</Button>
</div>

<style>
  h2 {
    font-size: var(--text-body);
  }

  p {
    overflow-wrap: anywhere;
  }
</style>
