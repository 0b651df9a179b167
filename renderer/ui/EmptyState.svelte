<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { Icon } from './icon';

  const {
    icon: Glyph,
    title,
    text,
    children,
  }: { icon: Icon; title: string; text: string; children?: Snippet } = $props();
</script>

<div class="empty">
  <Glyph size={40} strokeWidth={1.3} />
  <h2>{title}</h2>
  <p>{text}</p>
  {#if children}<div class="row">{@render children()}</div>{/if}
</div>

<style>
  .empty {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    justify-content: center;
    gap: var(--space-2);
    padding: var(--space-5);
    color: var(--text-muted);
    text-align: center;
    overflow-wrap: anywhere;
  }

  h2,
  .row {
    margin-top: var(--space-2);
    color: var(--text);
  }

  p {
    max-width: 380px;
  }
</style>
