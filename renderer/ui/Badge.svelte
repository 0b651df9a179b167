<script lang="ts">
  import type { Snippet } from 'svelte';

  const { tone = 'neutral', children }: { tone?: 'neutral' | 'good' | 'warning'; children: Snippet } = $props();
</script>

<span class="truncate {tone}">{@render children()}</span>

<style>
  span {
    padding: 0 7px;
    border-radius: 9px;
    background: var(--line);
    font-size: 11.5px;
    font-weight: 500;
    line-height: 18px;
  }

  .good {
    background: var(--accent-soft);
    color: var(--accent);
  }

  .warning {
    background: var(--warning-soft);
    color: var(--warning);
  }
</style>
