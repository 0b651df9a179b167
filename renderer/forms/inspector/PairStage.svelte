<script lang="ts">
  import type { Snippet } from 'svelte';
  import type { PageSummary } from '#shared/app/library';
  import { UNTOUCHED } from '#shared/page/recipe';
  import { preview, sideFor } from '../../editor/preview';
  import { placeBox } from '../../editor/shares';
  import Stage from '../../ui/Stage.svelte';
  import type { Viewport } from '../../ui/viewport.svelte';
  import { inShares } from '../fields/boxes';
  import { templatePicture } from '../pictures';
  import type { SideBySide } from './side-by-side';

  interface Props {
    page: PageSummary;
    templateId: number;
    layout: SideBySide;
    viewport: Viewport;
    /** Lies exactly over the two pictures. */
    over: Snippet;
    /** Fills the stage. */
    children?: Snippet;
  }

  const { page, templateId, layout, viewport, over, children }: Props = $props();

  const maxSide = $derived(sideFor(1.4 * viewport.scale * layout.height));
  const scan = preview(() => ({ id: page.id, recipe: { ...UNTOUCHED, redactions: page.recipe.redactions }, maxSide }));
  const template = templatePicture(() => ({ id: templateId, maxSide }));
</script>

<Stage {viewport} size={layout} {picture} {children} />

{#snippet picture()}
  {#if scan.value}<img
      src={scan.value.url}
      alt="The original"
      {@attach placeBox(inShares(layout.boxes.scan, layout))}
    />{/if}
  {#if template.value}<img
      src={template.value}
      alt="The template"
      {@attach placeBox(inShares(layout.boxes.template, layout))}
    />{/if}
  {@render over()}
{/snippet}
