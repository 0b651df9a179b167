<script lang="ts">
  import Plus from '@lucide/svelte/icons/plus';
  import type { DocumentSummary } from '#shared/app/library';
  import { api } from '../app/api';
  import { shelf } from './shelf.svelte';

  const { document }: { document: DocumentSummary } = $props();
  const { id, tags, sender } = $derived(document);
  const suggested = $derived(tags.length === 0 ? shelf.suggestedTags(document) : []);
</script>

<!-- A document's tags on one line. One that has none is offered those that its sender got before. -->
<div title={tags.join(', ') || undefined}>
  {#each tags as tag (tag)}<span class="tag"><span class="truncate">{tag}</span></span>{/each}
  {#if suggested.length > 0}
    <button
      class="tag offer"
      tabindex="-1"
      title="Tag it like the others from {sender}"
      onmousedown={(event) => event.preventDefault()}
      onclick={() => api.changeDocuments({ ids: [id], change: { tag: suggested } })}
    >
      <Plus size={11} /><span class="truncate">{suggested.join(', ')}</span>
    </button>
  {/if}
</div>

<style>
  div {
    display: flex;
    gap: var(--space-1);
    max-width: 100%;
    overflow: hidden;
  }

  .tag {
    min-width: 36px;
  }
</style>
