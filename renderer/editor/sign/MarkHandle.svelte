<script lang="ts">
  import X from '@lucide/svelte/icons/x';
  import type { Mark } from '#shared/marks/mark';
  import { bounds, type Point } from '#shared/maths/geometry';
  import { arrowDirection, followDrag } from '../../ui/drag';
  import { placeBox } from '../shares';
  import { moved, resized } from './placing';
  import type { Signing } from './signing.svelte';

  const { mark, signing }: { mark: Mark; signing: Signing } = $props();

  const NAMES = { wipe: 'Erased place', highlight: 'Highlight', signature: 'Signature', tick: 'Tick', text: 'Text' };

  /** Shares of the page for each press of an arrow key. */
  const STEP = 0.004;

  const name = $derived(mark.kind === 'text' ? `Text: ${mark.text}` : NAMES[mark.kind]);
  let element = $state<HTMLElement>();
  let isNudged = false;

  const grow = (from: Mark, by: Point): Mark => resized(from, bounds(from.place), by);

  function drag(press: PointerEvent, change: (from: Mark, by: Point) => Mark): void {
    const sheet = element?.parentElement?.getBoundingClientRect();
    if (press.button !== 0 || !sheet) return;
    press.stopPropagation();
    const from = mark;
    let now: Mark | undefined;
    followDrag(press, {
      move({ clientX, clientY }) {
        now = change(from, [(clientX - press.clientX) / sheet.width, (clientY - press.clientY) / sheet.height]);
        signing.preview(now);
      },
      end: (cancelled) => now && (cancelled ? signing.abandon(now) : void signing.save([now])),
    });
  }

  function keydown(event: KeyboardEvent): void {
    const direction = arrowDirection(event);
    if (direction) {
      signing.preview((event.shiftKey ? grow : moved)(mark, [STEP * direction[0], STEP * direction[1]]));
      isNudged = true;
    } else if (event.key === 'Delete' || event.key === 'Backspace') void signing.remove(mark);
    else if (event.key === 'Enter') signing.retype(mark);
    else return;
    event.preventDefault();
  }

  /** A key that is held down makes one undo step. */
  function settle(): void {
    if (isNudged) void signing.save([mark]);
    isNudged = false;
  }

  function focusIfNew(button: HTMLElement): void {
    if (signing.newest !== mark.id) return;
    signing.newest = undefined;
    requestAnimationFrame(() => button.focus());
  }
</script>

<div class="mark" bind:this={element} {@attach placeBox(bounds(mark.place))}>
  <button
    class="body"
    aria-label={name}
    aria-describedby="mark-help"
    onpointerdown={(press) => drag(press, moved)}
    ondblclick={() => signing.retype(mark)}
    onkeydown={keydown}
    onkeyup={settle}
    onblur={settle}
    {@attach focusIfNew}
  ></button>
  <button
    class="remove"
    tabindex="-1"
    aria-label="Remove {name}"
    onpointerdown={(press) => press.stopPropagation()}
    onclick={() => signing.remove(mark)}
  >
    <X size={12} />
  </button>
  <div class="corner" role="presentation" onpointerdown={(press) => drag(press, grow)}></div>
</div>

<style>
  .mark {
    position: absolute;
  }

  .body {
    position: absolute;
    inset: 0;
    border-radius: 0;
    cursor: move;
  }

  .mark:is(:hover, :focus-within) .body {
    outline: 2px solid var(--outline);
    outline-offset: 1px;
  }

  .remove,
  .corner {
    position: absolute;
    border-radius: 50%;
    box-shadow: var(--shadow-page);
    visibility: hidden;
  }

  .mark:is(:hover, :focus-within) > * {
    visibility: visible;
  }

  .remove {
    top: -18px;
    right: -18px;
    display: grid;
    place-items: center;
    width: 20px;
    height: 20px;
    background: var(--surface);
  }

  .corner {
    right: -10px;
    bottom: -10px;
    width: 13px;
    height: 13px;
    background: var(--outline);
    cursor: nwse-resize;
  }
</style>
