<script lang="ts">
  import type { Box, Point, Size } from '#shared/maths/geometry';
  import { placeBox } from '../../editor/shares';
  import { arrowDirection, followDrag } from '../../ui/drag';
  import type { Viewport } from '../../ui/viewport.svelte';
  import { inShares, moved, resized } from './boxes';

  interface Props {
    label: string;
    box: Box;
    picture: Size;
    viewport: Viewport;
    /** A part of another box, such as one bubble of a question. Only the keyboard sizes it. */
    isPart?: boolean;
    /** As it moves. */
    onchange: (box: Box) => void;
    /** When it is let go. */
    oncommit?: () => void;
  }

  const { label, box, picture, viewport, isPart = false, onchange, oncommit }: Props = $props();

  /** Screen pixels for one press of an arrow key, and for each repeat while it is held. */
  const [STEP, HELD_STEP] = [1, 5];

  let button: HTMLButtonElement;

  export function focus(): void {
    button.focus();
  }

  export function drag(press: PointerEvent, change = moved): void {
    if (press.button !== 0) return;
    press.stopPropagation();
    press.preventDefault();
    button.focus();
    const [start, [fromX, fromY]] = [box, viewport.picturePoint(press)];
    followDrag(press, {
      move(event) {
        const [x, y] = viewport.picturePoint(event);
        onchange(change(start, [x - fromX, y - fromY], picture));
      },
      end(cancelled) {
        if (cancelled) onchange(start);
        oncommit?.();
      },
    });
  }

  function keydown(event: KeyboardEvent): void {
    const direction = arrowDirection(event);
    if (!direction) return;
    event.preventDefault();
    const step = (event.repeat ? HELD_STEP : STEP) / viewport.scale;
    const by: Point = [direction[0] * step, direction[1] * step];
    onchange((event.shiftKey ? resized : moved)(box, by, picture));
    viewport.reveal([box[0] + box[2] / 2, box[1] + box[3] / 2]);
  }
</script>

<div class={{ part: isPart }} {@attach placeBox(inShares(box, picture))}>
  <button
    bind:this={button}
    aria-label="{label}. Arrow keys move it, and with Shift they size it."
    onpointerdown={drag}
    onkeydown={keydown}
    onkeyup={() => oncommit?.()}
    onblur={() => queueMicrotask(() => oncommit?.())}
  ></button>
  {#if !isPart}<span role="presentation" onpointerdown={(press) => drag(press, resized)}></span>{/if}
</div>

<style>
  div {
    position: absolute;
  }

  button {
    position: absolute;
    inset: -3px;
    border: 2px solid var(--outline);
    border-radius: 4px;
    cursor: move;
  }

  button:focus-visible {
    outline-color: #1b6e4a;
    outline-offset: 0;
  }

  .part button {
    inset: 0;
    border-width: 1px;
    border-radius: 50%;
    background: color-mix(in srgb, var(--outline) 22%, transparent);
  }

  span {
    position: absolute;
    right: -11px;
    bottom: -11px;
    width: 12px;
    height: 12px;
    border: 2px solid var(--outline);
    border-radius: 50%;
    background: white;
    cursor: nwse-resize;
  }
</style>
