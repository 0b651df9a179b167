<script lang="ts">
  import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
  import Button from '../../ui/Button.svelte';
  import Spinner from '../../ui/Spinner.svelte';
  import { count } from '../../ui/words';
  import type { Draft } from './draft.svelte';

  const { draft }: { draft: Draft } = $props();
</script>

<div class="stack" role="status">
  {#if draft.search === 'running'}
    <p class="row muted"><Spinner />Looking for fields…</p>
  {:else if draft.proposed > 0}
    <div class="offer stack">
      <p>Found {count(draft.proposed, 'field')}. Check their names and values. Changing one accepts them all.</p>
      <div class="pair">
        <Button onclick={() => draft.discard()}>Discard</Button>
        <Button variant="primary" onclick={() => draft.save()}>Accept</Button>
      </div>
    </div>
  {:else}
    {#if draft.search === 'fruitless'}<p class="hint">No more fields were found.</p>{/if}
    <Button icon={WandSparkles} onclick={() => draft.propose()}>Find Fields</Button>
  {/if}
</div>

<style>
  .offer {
    padding: var(--space-3);
    border-radius: var(--radius);
    background: var(--accent-soft);
  }
</style>
