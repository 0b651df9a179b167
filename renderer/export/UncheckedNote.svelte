<script lang="ts">
  import ScanEye from '@lucide/svelte/icons/scan-eye';
  import { ADDING_FILES } from '#shared/app/activity';
  import type { PageSummary } from '#shared/app/library';
  import { activity } from '../app/activity.svelte';
  import { editPage } from '../document/page-commands';
  import { needsAttention } from '../document/page-flags';
  import Button from '../ui/Button.svelte';
  import { count } from '../ui/words';

  const { pages, onleave }: { pages: readonly PageSummary[]; onleave: () => void } = $props();

  const unchecked = $derived(pages.filter(needsAttention));
  const pending = $derived(pages.filter((page) => page.pending).length);
  const isAdding = $derived(activity.current.tasks.some(({ label }) => label === ADDING_FILES));

  function check(): Promise<void> {
    const [{ documentId, id }] = unchecked;
    onleave();
    return editPage(documentId, id, 'crop');
  }
</script>

{#if unchecked.length > 0}
  <div class="row" role="status">
    <p class="grow">
      <strong>{count(unchecked.length, 'page is', 'pages are')} unchecked,</strong> and may not show all that is on the paper.
    </p>
    <Button icon={ScanEye} onclick={check}>Check</Button>
  </div>
{/if}
{#if isAdding}
  <p class="hint">Files are still being added. An export of all pages waits for them.</p>
{:else if pending > 0}
  <p class="hint">The export waits for {count(pending, 'page')} still being prepared.</p>
{/if}

<style>
  div {
    --control-height: 28px;
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--warning-soft);
  }
</style>
