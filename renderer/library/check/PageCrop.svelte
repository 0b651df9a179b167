<script lang="ts">
  import type { PageVersion } from '#shared/app/library';
  import { centreOf, type Box } from '#shared/maths/geometry';
  import { pictureOf } from '../../ui/pictures';

  /** `box` is in shares of the page, and the size in pixels. */
  const { page, box, width, height }: { page: PageVersion; box: Box; width: number; height: number } = $props();

  /** How many times the box's size is shown around it: a total is judged by the word beside it. */
  const ROOM = { across: 1.15, down: 4.5 };

  let isNear = $state(false);
  let size = $state.raw<{ width: number; height: number }>();
  const [x, y] = $derived(centreOf(box));
  const scale = $derived(
    size ? Math.min(width / (ROOM.across * box[2] * size.width), height / (ROOM.down * box[3] * size.height)) : 0,
  );
  const shown = $derived({ width: scale * (size?.width ?? 0), height: scale * (size?.height ?? 0) });

  /** Each is a page to draw, so only those that come into view are asked for. */
  function watch(element: HTMLElement): () => void {
    const observer = new IntersectionObserver((entries) => (isNear ||= entries.some((entry) => entry.isIntersecting)));
    observer.observe(element);
    return () => observer.disconnect();
  }

  function measure({ currentTarget }: Event): void {
    const { naturalWidth, naturalHeight } = currentTarget as HTMLImageElement;
    size = { width: naturalWidth, height: naturalHeight };
  }
</script>

<div style:width="{width}px" style:height="{height}px" {@attach watch}>
  {#if isNear}
    <img
      src={pictureOf('page', page)}
      alt="Where it was read"
      style:width="{shown.width}px"
      style:left="{width / 2 - x * shown.width}px"
      style:top="{height / 2 - y * shown.height}px"
      onload={measure}
    />
  {/if}
  {#if size}<mark style:width="{box[2] * shown.width + 6}px" style:height="{box[3] * shown.height + 6}px"></mark>{/if}
</div>

<style>
  div {
    position: relative;
    display: grid;
    place-items: center;
    overflow: hidden;
  }

  img {
    position: absolute;
  }

  mark {
    border-radius: 3px;
    background: var(--mark);
    mix-blend-mode: multiply;
  }
</style>
