<script lang="ts">
  import Maximize from '@lucide/svelte/icons/maximize';
  import Minus from '@lucide/svelte/icons/minus';
  import Plus from '@lucide/svelte/icons/plus';
  import type { Snippet } from 'svelte';
  import { between, distance, type Point, type Size } from '#shared/maths/geometry';
  import CommandButton from './CommandButton.svelte';
  import { provideCommands } from './commands.svelte';
  import { followDrag } from './drag';
  import type { Viewport } from './viewport.svelte';

  interface Props {
    viewport: Viewport;
    /** The picture's size in the viewport's units. */
    size: Size;
    /** Fills a box that lies exactly over the picture, so it can place things in percent. */
    picture: Snippet;
    /** Fills the whole stage, in screen pixels. A press that it handles must stop there, or it pans too. */
    children?: Snippet;
  }

  const { viewport, size, picture, children }: Props = $props();

  const ZOOM_STEP = 1.5;
  const origin = $derived(viewport.toScreen([0, 0]));
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- nothing on screen depends on it
  const fingers = new Map<number, Point>();

  provideCommands(() => ({
    zoomIn: () => viewport.zoomBy(ZOOM_STEP),
    zoomOut: viewport.zoom > 1 && (() => viewport.zoomBy(1 / ZOOM_STEP)),
    zoomToFit: viewport.zoom > 1 && (() => viewport.zoomBy(0)),
  }));

  /** A touchpad's pinch arrives as a wheel with Ctrl. */
  function wheel(event: WheelEvent): void {
    event.preventDefault();
    if (event.ctrlKey || event.metaKey) viewport.zoomBy(Math.exp(-event.deltaY / 250), viewport.screenPoint(event));
    else viewport.panBy(-event.deltaX, -event.deltaY);
  }

  function panOrPinch(press: PointerEvent): void {
    fingers.set(press.pointerId, viewport.screenPoint(press));
    followDrag(press, {
      move(event) {
        const to = viewport.screenPoint(event);
        const from = fingers.get(press.pointerId) ?? to;
        const other = [...fingers].find(([id]) => id !== press.pointerId)?.[1];
        if (other) viewport.zoomBy(distance(to, other) / (distance(from, other) || 1), between(to, other, 0.5));
        viewport.panBy((to[0] - from[0]) / fingers.size, (to[1] - from[1]) / fingers.size);
        fingers.set(press.pointerId, to);
      },
      end: () => fingers.delete(press.pointerId),
    });
  }
</script>

<div
  class={['stage', { zoomed: viewport.zoom > 1 }]}
  role="presentation"
  {@attach (element) => viewport.attach(element)}
  onwheel={wheel}
  onpointerdown={panOrPinch}
>
  <div
    class="picture"
    style:left="{origin[0]}px"
    style:top="{origin[1]}px"
    style:width="{size.width * viewport.scale}px"
    style:height="{size.height * viewport.scale}px"
  >
    {@render picture()}
  </div>
  {@render children?.()}
  <div class="zoom">
    <CommandButton command="zoomOut" icon={Minus} />
    <CommandButton command="zoomToFit" icon={Maximize} />
    <CommandButton command="zoomIn" icon={Plus} />
  </div>
</div>

<style>
  .stage {
    position: relative;
    flex: 1;
    min-width: 0;
    /* Not `hidden`, which the browser would scroll to show a focused handle. */
    overflow: clip;
    background: var(--stage);
    touch-action: none;
    isolation: isolate;
  }

  .zoomed {
    cursor: grab;
  }

  .picture {
    position: absolute;
    box-shadow: var(--shadow-page);
  }

  .picture > :global(img) {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  .zoom {
    --control-height: 26px;
    position: absolute;
    right: var(--space-2);
    bottom: var(--space-1);
    display: flex;
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-page);
  }
</style>
