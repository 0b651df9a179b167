<script lang="ts">
  import type { ExportPreferences } from '#shared/app/settings';
  import { api } from '../app/api';
  import { loaded } from '../ui/loaded.svelte';

  interface Props {
    request: { documentId: number; ids?: number[]; choices: ExportPreferences; isLocked: boolean };
    /** Changes whenever the pages do. */
    revisions: number[];
  }

  const { request, revisions }: Props = $props();

  const losses = loaded(
    () => ({ ...request, revisions }),
    (input) => api.exportLosses(input),
  );
</script>

{#each losses.value ?? [] as loss, index (index)}<p role="status">{loss}</p>{/each}

<style>
  p {
    padding: var(--space-2) var(--space-3);
    border-radius: var(--radius);
    background: var(--warning-soft);
    overflow-wrap: anywhere;
  }
</style>
