<script lang="ts">
  import type { Check } from '#shared/app/library';
  import { UNTOUCHED } from '#shared/page/recipe';
  import { api } from '../../app/api';
  import { placesToCheck } from '../../document/page-flags';
  import DoubtMarks from '../../editor/DoubtMarks.svelte';
  import PageStage from '../../editor/PageStage.svelte';
  import { placeBox } from '../../editor/shares';
  import { loaded } from '../../ui/loaded.svelte';

  const { check }: { check: Check } = $props();

  const pages = loaded(
    () => ({ documentId: check.documentId, ...check.page }),
    ({ documentId }) => api.listPages(documentId),
  );
  const page = $derived(pages.value?.find(({ id }) => id === check.page.id));
</script>

<!-- A fact is shown on its page. A flagged page is shown in its whole picture, since what it lacks lies outside it. -->
{#if page && check.kind === 'page'}
  <PageStage {page} recipe={{ ...UNTOUCHED, redactions: page.recipe.redactions }}>
    {#if page.recipe.corners}
      <svg
        viewBox="0 0 {page.info.width} {page.info.height}"
        preserveAspectRatio="none"
        role="img"
        aria-label="The page's outline"
      >
        <polygon points={page.recipe.corners.join(' ')} />
      </svg>
    {/if}
    <DoubtMarks places={placesToCheck(page)} size={page.info} />
  </PageStage>
{:else if page && check.kind !== 'page'}
  <PageStage {page}>
    {#if check.box}<div {@attach placeBox(check.box)}></div>{/if}
  </PageStage>
{/if}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  polygon {
    fill: none;
    stroke: var(--outline);
    stroke-width: 2;
    vector-effect: non-scaling-stroke;
  }

  div {
    position: absolute;
    border-radius: 1px;
    outline: 2px solid var(--doubt);
    outline-offset: 3px;
  }
</style>
