<script lang="ts">
  import Check from '@lucide/svelte/icons/check';
  import type { PageSummary } from '#shared/app/library';
  import { REVIEW_WORDS } from '#shared/page/review';
  import CommandButton from '../ui/CommandButton.svelte';

  const { page }: { page: PageSummary } = $props();
</script>

{#if page.review.length > 0}
  <div class="stack" role="group" aria-label="To check">
    <ul>
      {#each page.review as { reason } (reason)}<li>{REVIEW_WORDS[reason]}</li>{/each}
    </ul>
    {#if page.review.some(({ places }) => places.length > 0)}<p class="hint">The orange outlines show where.</p>{/if}
    <CommandButton command="markChecked" icon={Check}>Mark as Checked</CommandButton>
  </div>
{/if}

<style>
  div {
    --control-height: 28px;
    gap: var(--space-2);
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
</style>
