<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { combine, sharedSheetSize } from '#shared/files/combine';
  import { APP_ORIGIN } from '#shared/ipc/channels';
  import type { Paper } from '#shared/page/sheet';
  import { api } from '../app/api';
  import { loaded } from '../ui/loaded.svelte';
  import { count } from '../ui/words';

  const { pages, paper }: { pages: readonly PageSummary[]; paper: Paper } = $props();

  const MOST_SHOWN = 8;

  const sizes = loaded(
    () => pages.map(({ id, revision }) => ({ id, revision })),
    (versions) => api.paperSizes(versions.map(({ id }) => id)),
  );
  const sheets = $derived(combine(sizes.value ?? [], sharedSheetSize(paper)));
</script>

<div role="img" aria-label="Preview: {count(sheets.length, 'sheet')}">
  {#each sheets.slice(0, MOST_SHOWN) as { size, places } (places[0].page)}
    <svg viewBox="0 0 {size.width} {size.height}">
      {#each places as { page, box: [x, y, width, height] } (page)}
        {@const version = sizes.input?.[page]}
        <image href="{APP_ORIGIN}/thumbnail/{version?.id}?{version?.revision}" {x} {y} {width} {height} />
        <rect {x} {y} {width} {height} />
      {/each}
    </svg>
  {/each}
</div>
<p class="hint">{count(sheets.length, 'sheet')}. If a page’s size is wrong, set its paper in the Crop tool.</p>

<style>
  div {
    display: flex;
    flex: none;
    gap: var(--space-2);
    height: 118px;
    padding: 2px;
    overflow: hidden;
  }

  svg {
    height: 100%;
    background: #fff;
    box-shadow: var(--shadow-page);
  }

  rect {
    fill: none;
    stroke: #bbb;
    stroke-width: 0.8;
  }
</style>
