<script lang="ts">
  import { mapQuad, type Segment } from '#shared/maths/geometry';
  import { sideOf } from '#shared/maths/quad-editing';
  import { arrowDirection, followDrag } from '../../ui/drag';
  import type { Viewport } from '../../ui/viewport.svelte';
  import { HANDLES, type Corners, type Handle } from './corners.svelte';

  const { corners, viewport, edges }: { corners: Corners; viewport: Viewport; edges: Segment[] } = $props();

  /** Screen pixels. */
  const SNAP_REACH = 9;
  const LARGE_NUDGE = 10;

  const onScreen = $derived(mapQuad(corners.quad, (corner) => viewport.toScreen(corner)));
  const outline = $derived(`M${onScreen.join('L')}Z`);

  function slant(side: number): number {
    const [from, to] = sideOf(onScreen, side);
    return Math.atan2(to[1] - from[1], to[0] - from[0]);
  }

  function grab(press: PointerEvent, handle: Handle): void {
    if (press.button !== 0) return;
    press.stopPropagation();
    const [start, [x, y]] = [corners.quad, viewport.picturePoint(press)];
    corners.hold(handle);
    followDrag(press, {
      move(event) {
        const [toX, toY] = viewport.picturePoint(event);
        corners.move(handle, start, [toX - x, toY - y], event.altKey ? [] : edges, SNAP_REACH / viewport.scale);
      },
      end: (cancelled) => (cancelled ? corners.cancel() : void corners.save()),
    });
  }

  function nudge(event: KeyboardEvent, handle: Handle): void {
    const arrow = arrowDirection(event);
    if (!arrow) return;
    event.preventDefault();
    const step = (event.shiftKey ? LARGE_NUDGE : 1) / viewport.scale;
    corners.nudge(handle, [arrow[0] * step, arrow[1] * step]);
    viewport.reveal(corners.place(handle));
  }
</script>

<svg aria-hidden="true">
  <path class="outline" d={outline} />
</svg>

{#each HANDLES as handle (handle.label)}
  {@const [left, top] = viewport.toScreen(corners.place(handle))}
  <button
    class={[handle.kind, { held: corners.active === handle }]}
    style:translate="{left}px {top}px"
    style:rotate="{handle.kind === 'side' ? slant(handle.index) : 0}rad"
    aria-label={handle.label}
    aria-describedby="corner-help"
    onpointerdown={(event) => grab(event, handle)}
    onkeydown={(event) => nudge(event, handle)}
    onfocus={({ currentTarget }) => currentTarget.matches(':focus-visible') && viewport.reveal(corners.place(handle))}
  ></button>
{/each}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }

  .outline {
    fill: none;
    stroke: var(--outline);
    stroke-linejoin: round;
    stroke-width: 2;
  }

  /* Far larger than what is drawn, for a finger. */
  button {
    position: absolute;
    display: grid;
    place-items: center;
    width: 44px;
    height: 44px;
    margin: -22px;
    border-radius: 50%;
    outline: none;
    cursor: grab;
  }

  button::before {
    border: 2.5px solid white;
    box-shadow:
      0 0 0 1px rgb(0 0 0 / 25%),
      0 1px 5px rgb(0 0 0 / 45%);
    content: '';
    transition: scale var(--quick);
  }

  .corner {
    z-index: 1;
  }

  .corner::before {
    width: 24px;
    height: 24px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--outline) 55%, transparent);
  }

  .side::before {
    width: 34px;
    height: 11px;
    border-radius: 6px;
    background: var(--outline);
  }

  button:hover::before {
    scale: 1.2;
  }

  button:focus-visible::before {
    box-shadow:
      0 0 0 2px black,
      0 0 0 5px var(--outline);
  }

  .held {
    cursor: grabbing;
  }

  .held::before {
    background: none;
  }
</style>
