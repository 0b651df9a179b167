<script lang="ts">
  import type { Snippet } from 'svelte';

  const { label, children }: { label: string; children: Snippet } = $props();
</script>

<!-- The column of controls to the right of a stage. -->
<section aria-label={label}>{@render children()}</section>

<style>
  section {
    display: flex;
    flex: none;
    flex-direction: column;
    gap: 20px;
    width: clamp(280px, 25vw, 560px);
    padding: var(--space-4);
    overflow-y: auto;
    border-left: 1px solid var(--line);
    background: var(--canvas);
  }
</style>
