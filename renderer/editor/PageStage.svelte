<script lang="ts">
  import FileWarning from '@lucide/svelte/icons/file-warning';
  import type { Snippet } from 'svelte';
  import type { PageSummary } from '#shared/app/library';
  import { longSide } from '#shared/maths/geometry';
  import type { Recipe } from '#shared/page/recipe';
  import { api } from '../app/api';
  import { search } from '../library/search.svelte';
  import EmptyState from '../ui/EmptyState.svelte';
  import { loaded } from '../ui/loaded.svelte';
  import Stage from '../ui/Stage.svelte';
  import { Viewport } from '../ui/viewport.svelte';
  import Busy from './Busy.svelte';
  import { preview, sideFor } from './preview';
  import { placeBox } from './shares';

  interface Props {
    page: PageSummary;
    /** To show in place of the saved one. */
    recipe?: Recipe;
    /** Lies exactly over the page. */
    children?: Snippet;
  }

  const { page, recipe, children }: Props = $props();

  const viewport: Viewport = new Viewport(() => [0, 0, shape.width, shape.height]);
  const picture = preview(() => {
    const maxSide = sideFor(viewport.zoom * Math.min(longSide(viewport), 1.3 * viewport.height));
    return viewport.width > 1 ? { id: page.id, recipe: recipe ?? page.recipe, maxSide } : undefined;
  });
  const shape = $derived({ width: picture.value ? picture.value.width / picture.value.height : 1, height: 1 });
  const marks = loaded(
    () => (search.active ? { id: page.id, query: search.query, revision: page.revision } : undefined),
    (input) => api.searchMarks(input),
  );
</script>

{#if picture.error}
  <EmptyState icon={FileWarning} title="This page cannot be shown" text={picture.error} />
{:else}
  <Stage {viewport} size={picture.value ? shape : { width: 0, height: 0 }} picture={sheet}>
    {#if !picture.value}<Busy />{/if}
  </Stage>
{/if}

{#snippet sheet()}
  {#if picture.value}
    <img src={picture.value.url} alt="The finished page" aria-busy={picture.stale} />
    {#each (!marks.stale && marks.value) || [] as box, index (index)}<mark {@attach placeBox(box)}></mark>{/each}
    {@render children?.()}
  {/if}
{/snippet}

<style>
  mark {
    position: absolute;
    outline: 3px solid var(--mark);
    background: var(--mark);
    mix-blend-mode: multiply;
  }
</style>
