<script lang="ts">
  import { fellowItems, type PageSummary } from '#shared/app/library';
  import { between, frameCorners, mapQuad } from '#shared/maths/geometry';
  import { library } from '../../app/library.svelte';
  import { editPage } from '../../document/page-commands';
  import type { Viewport } from '../../ui/viewport.svelte';

  const { page, viewport }: { page: PageSummary; viewport: Viewport } = $props();

  const others = $derived(fellowItems(library.pages, page).filter(({ id }) => id !== page.id));
</script>

{#each others as other (other.id)}
  {@const corners = mapQuad(other.recipe.corners ?? frameCorners(other.info), (corner) => viewport.toScreen(corner))}
  {@const [left, top] = between(corners[0], corners[2], 0.5)}
  <svg aria-hidden="true"><polygon points={corners.join(' ')} /></svg>
  <button
    style:left="{left}px"
    style:top="{top}px"
    onpointerdown={(press) => press.stopPropagation()}
    onclick={() => editPage(other.documentId, other.id)}
  >
    Page {library.pages.indexOf(other) + 1}
  </button>
{/each}

<style>
  svg {
    position: absolute;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }

  polygon {
    fill: rgb(255 255 255 / 18%);
    stroke: var(--outline);
    stroke-dasharray: 6 4;
    stroke-width: 2;
  }

  button {
    position: absolute;
    padding: var(--space-1) var(--space-3);
    border-radius: var(--radius-large);
    background: var(--surface);
    box-shadow: var(--shadow-page);
    translate: -50% -50%;
    white-space: nowrap;
  }
</style>
