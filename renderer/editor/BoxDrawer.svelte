<script lang="ts">
  import { bounds, clamp, type Box, type Point } from '#shared/maths/geometry';
  import { arrowDirection, followDrag } from '../ui/drag';
  import { placeBox } from './shares';

  interface Props {
    /** In shares of the page. Set it to start a box from the keyboard. */
    box: Box | undefined;
    /** The box's colour, and what Enter does with it. */
    tint: string;
    enter: string;
    ondraw: (box: Box) => Promise<void>;
  }

  let { box = $bindable(), tint, enter, ondraw }: Props = $props();

  /** Shares of the page. Anything smaller was a click. */
  const SMALLEST = 0.004;
  const STEP = 0.005;

  async function finish(): Promise<void> {
    const drawn = box;
    try {
      if (drawn && drawn[2] >= SMALLEST && drawn[3] >= SMALLEST) await ondraw(drawn);
    } finally {
      if (box === drawn) box = undefined;
    }
  }

  function draw(press: PointerEvent & { currentTarget: HTMLElement }): void {
    if (press.button !== 0) return;
    press.stopPropagation();
    const { left, top, width, height } = press.currentTarget.getBoundingClientRect();
    const share = ({ clientX, clientY }: PointerEvent): Point => [
      clamp((clientX - left) / width, 0, 1),
      clamp((clientY - top) / height, 0, 1),
    ];
    followDrag(press, {
      move: (event) => (box = bounds([share(press), share(event)])),
      end: (cancelled) => (cancelled ? (box = undefined) : void finish()),
    });
  }

  function keydown(event: KeyboardEvent, [x, y, width, height]: Box): void {
    const [across, down] = (arrowDirection(event) ?? [0, 0]).map((sign) => sign * STEP);
    if (event.key === 'Escape') box = undefined;
    else if (event.key === 'Enter') void finish();
    else if (across === 0 && down === 0) return;
    else if (event.shiftKey) box = [x, y, clamp(width + across, STEP, 1 - x), clamp(height + down, STEP, 1 - y)];
    else box = [clamp(x + across, 0, 1 - width), clamp(y + down, 0, 1 - height), width, height];
    event.preventDefault();
  }
</script>

<div role="presentation" onpointerdown={draw}></div>
{#if box}
  {@const drawn = box}
  <button
    aria-label="New box. Arrow keys move it, with Shift they size it, and Enter {enter}."
    style:background={tint}
    onkeydown={(event) => keydown(event, drawn)}
    {@attach placeBox(drawn)}
    {@attach (button) => button.focus()}
  ></button>
{/if}

<style>
  div {
    position: absolute;
    inset: 0;
    cursor: crosshair;
  }

  button {
    position: absolute;
    outline: 2px solid var(--outline);
    outline-offset: 0;
    pointer-events: none;
  }
</style>
