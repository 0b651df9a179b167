<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { frameCorners, longSide, mapQuad, rescaleQuad, type Quad } from '#shared/maths/geometry';
  import { quadToQuad } from '#shared/maths/homography';
  import { trueProportions } from '#shared/page/paper';
  import { preview, sideFor, type Picture } from '../preview';

  interface Props {
    page: PageSummary;
    quad: Quad;
    /** Whether `quad` is yet to be saved. */
    moving: boolean;
    original: Picture | undefined;
  }

  const { page, quad, moving, original }: Props = $props();

  const room = $state({ width: 0, height: 0 });
  const exact = preview(() =>
    original ? { id: page.id, recipe: page.recipe, maxSide: sideFor(longSide(room)) } : undefined,
  );
  const shown = $derived(moving || exact.stale ? undefined : exact.value);

  const size = $derived.by(() => {
    const aspect = shown
      ? shown.width / shown.height
      : trueProportions(quad, page.info) ** (page.recipe.turns % 2 ? -1 : 1);
    const width = Math.min(room.width, room.height * aspect);
    return { width, height: width / aspect };
  });

  /** The compositor does the warp on the GPU, so it keeps up with the pointer whatever the photo's size. */
  function warp(picture: Picture): string {
    const frame = frameCorners(size);
    const turned = mapQuad(frame, (_, index) => frame[(index + page.recipe.turns) % 4]);
    const [a, b, c, d, e, f, g, h, i] = quadToQuad(rescaleQuad(quad, page.info, picture), turned);
    return `matrix3d(${[a, d, 0, g, b, e, 0, h, 0, 0, 1, 0, c, f, 0, i].join()})`;
  }
</script>

<div class="room" bind:clientWidth={room.width} bind:clientHeight={room.height}>
  <div class="sheet" style:width="{size.width}px" style:height="{size.height}px">
    {#if shown}
      <img class="exact" src={shown.url} alt="The flattened page" />
    {:else if original && room.width > 0}
      <img
        class="warped"
        src={original.url}
        alt="A quick view of the flattened page"
        style:transform={warp(original)}
      />
    {/if}
  </div>
</div>

<style>
  .room {
    position: relative;
    flex: 1;
    min-height: 150px;
  }

  .sheet {
    position: absolute;
    inset: 0;
    margin: auto;
    overflow: hidden;
    background: white;
    box-shadow: var(--shadow-page);
  }

  .exact {
    display: block;
    width: 100%;
    height: 100%;
  }

  .warped {
    position: absolute;
    transform-origin: 0 0;
    will-change: transform;
  }
</style>
