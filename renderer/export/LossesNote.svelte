<script lang="ts">
  import { api } from '../app/api';
  import { loaded } from '../ui/loaded.svelte';
  import { count } from '../ui/words';

  interface Props {
    request: Parameters<typeof api.exportLosses>[0];
    /** Changes whenever the pages do. */
    revisions?: number[];
  }

  const { request, revisions }: Props = $props();

  const losses = loaded(
    () => ({ ...request, revisions }),
    (input) => api.exportLosses(input),
  );
  const notes = $derived(losses.value ?? []);
</script>

{#if notes.length > 0}
  <div role="status">
    {#if notes.length === 1}{notes[0]}{:else}
      <details open={notes.length <= 3}>
        <summary>{count(notes.length, 'PDF')} will lose something</summary>
        {#each notes as note, index (index)}<p>{note}</p>{/each}
      </details>
    {/if}
  </div>
{/if}

<style>
  div {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--warning-soft);
    overflow-wrap: anywhere;
  }

  p {
    margin-top: var(--space-1);
  }
</style>
