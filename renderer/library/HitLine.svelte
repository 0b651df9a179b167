<script lang="ts">
  import type { SearchHit } from '#shared/app/library';
  import { findMatches, parseQuery } from '#shared/text/search';
  import { shelf } from './shelf.svelte';

  const { hit, hasOthers }: { hit: SearchHit; hasOthers: boolean } = $props();

  /** Words and spaces. The line is cut short at its end, so the first hit must stand near its start. */
  const LEAD = 4;

  const pieces = $derived.by(() => {
    const all = hit.line.split(/(\s+)/).map((text) => ({ text, isHit: false }));
    for (const piece of findMatches(all, parseQuery(shelf.found?.query ?? ''))) piece.isHit = true;
    const start = all.findIndex(({ isHit }) => isHit) - LEAD;
    return start > 0 ? [{ text: '… ', isHit: false }, ...all.slice(start)] : all;
  });
</script>

<p class="hint truncate">
  {#if hasOthers}Page {hit.pageNumber}:{/if}
  {#each pieces as { text, isHit }, index (index)}{#if isHit}<mark>{text}</mark>{:else}{text}{/if}{/each}
</p>

<style>
  mark {
    border-radius: 2px;
    background: var(--warning-soft);
    color: var(--warning);
    font-weight: 600;
  }
</style>
