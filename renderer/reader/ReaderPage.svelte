<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { longSide, type Size } from '#shared/maths/geometry';
  import type { PageText, Word } from '#shared/text/page-text';
  import { preview, sideFor } from '../editor/preview';
  import { placeBox } from '../editor/shares';
  import TextLayer from './TextLayer.svelte';

  interface Props {
    page: PageSummary;
    /** In CSS pixels. */
    size: Size;
    text?: PageText | null;
    hits: readonly Word[];
    current?: Word;
  }

  const { page, size, text, hits, current }: Props = $props();

  const picture = preview(() => ({ id: page.id, recipe: page.recipe, maxSide: sideFor(longSide(size)) }));
</script>

{#if picture.error}<p class="error">{picture.error}</p>{/if}
{#if picture.value}<img src={picture.value.url} alt="" />{/if}
{#each hits as hit (hit)}<mark aria-current={hit === current} {@attach placeBox(hit.box)}></mark>{/each}
{#if text}<TextLayer {text} proportions={size.width / size.height} />{/if}

<style>
  img {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  p {
    padding: var(--space-5);
    background: var(--surface);
  }

  mark {
    position: absolute;
    border-radius: 2px;
    background: var(--mark);
  }

  [aria-current='true'] {
    outline: 2px solid var(--doubt);
  }
</style>
