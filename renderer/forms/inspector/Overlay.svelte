<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import type { TemplateSummary } from '#shared/ipc/templates';
  import PageStage from '../../editor/PageStage.svelte';
  import { templatePicture } from '../pictures';

  interface Props {
    page: PageSummary;
    template: TemplateSummary;
    /** The template's, from 0 to 1. */
    opacity: number;
    isDifference: boolean;
  }

  const { page, template, opacity, isDifference }: Props = $props();
  const picture = templatePicture(() => ({ id: template.id, maxSide: 2400 }));

  // The page is shown as the template lies, and for a difference on paper as white as the template's.
  const recipe = $derived({ ...page.recipe, turns: 0, filter: isDifference ? 'gray' : page.recipe.filter });
</script>

<PageStage {page} {recipe}>
  {#if picture.value}
    <img
      src={picture.value}
      alt="The template, laid over the page"
      class={{ difference: isDifference }}
      style:opacity={isDifference ? 1 : opacity}
    />
    {#if isDifference}<div></div>{/if}
  {/if}
</PageStage>

<style>
  .difference {
    filter: grayscale(1);
    mix-blend-mode: difference;
  }

  /* Turns the difference over, so that paper is white again. */
  div {
    position: absolute;
    inset: 0;
    background: white;
    mix-blend-mode: difference;
  }
</style>
