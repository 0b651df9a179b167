<script lang="ts">
  import type { Snippet } from 'svelte';

  const { children }: { children: Snippet } = $props();
</script>

<header class="row">{@render children()}</header>

<style>
  header {
    flex: none;
    container-type: inline-size;
    height: var(--bar-height);
    padding: 0 var(--space-4);
    border-bottom: 1px solid var(--line);
    background: var(--canvas);
  }
</style>
