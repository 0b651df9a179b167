<script lang="ts">
  import type { Blank } from '#shared/ipc/signing';
  import { isWipe, LONGEST_TEXT } from '#shared/marks/mark';
  import type { Quad } from '#shared/maths/geometry';
  import { placeBox } from '../shares';
  import { FONT, LINE } from './lettering';
  import MarkHandle from './MarkHandle.svelte';
  import { colourOf, pathOf } from './paths';
  import { INKS } from './placing';
  import { desk, isDragged, type Signing } from './signing.svelte';

  interface Props {
    signing: Signing;
    blanks: readonly Blank[];
    /** In shares of the page. They cover marks too. */
    redactions: readonly Quad[];
  }

  const { signing, blanks, redactions }: Props = $props();

  const VERBS = { text: 'Type', tick: 'Tick', signature: 'Sign' };

  const shown = $derived(signing.marks.filter(({ id }) => id !== signing.typing?.replaces?.id));
  const drawn = $derived(shown.filter((mark) => !isWipe(mark)));
  const ticks = $derived(blanks.filter(({ kind }) => kind === 'tick').map((blank) => signing.entryIn(blank)));
  // A wipe or a highlight must not catch a click that is meant to write on it, nor a tick one that is meant for its box.
  const movable = $derived(
    shown.filter((mark) =>
      'drawing' in mark ? !isDragged(desk.instrument) && !ticks.includes(mark) : mark.kind === desk.instrument,
    ),
  );

  /** The field that is being typed in, from which Tab goes on. */
  let field: HTMLElement | undefined;

  function fill(blank: Blank, button: HTMLElement): Promise<void> {
    field = blank.kind === 'text' ? button : undefined;
    return signing.fill(blank, blanks);
  }

  function keydown(event: KeyboardEvent): void {
    if (
      event.isComposing ||
      !['Enter', 'Escape', 'Tab'].includes(event.key) ||
      (event.key === 'Enter' && event.shiftKey)
    )
      return;
    if (event.key !== 'Tab') event.preventDefault();
    const from = field;
    if (event.key === 'Escape') signing.typing = undefined;
    else void signing.finishTyping(!from);
    from?.focus();
    field = undefined;
  }

  function leave(): void {
    // Another program may have taken the focus, for something to paste.
    if (!document.hasFocus()) return;
    void signing.finishTyping();
    field = undefined;
  }
</script>

<svg viewBox="0 0 1000 1000" preserveAspectRatio="none" aria-hidden="true">
  {#each drawn as mark (mark.id)}<path d={pathOf(mark)} fill={colourOf(mark)} fill-rule="evenodd" />{/each}
  {#each redactions as quad, index (index)}<polygon
      points={quad
        .flat()
        .map((share) => 1000 * share)
        .join(' ')}
    />{/each}
</svg>
{#each blanks as blank, index (index)}
  <button
    class="blank"
    aria-label="{VERBS[blank.kind]}: {blank.name || `field ${index + 1}`}"
    onpointerdown={(press) => press.stopPropagation()}
    onclick={({ currentTarget }) => fill(blank, currentTarget)}
    {@attach placeBox(blank.box)}
  ></button>
{/each}
{#each movable as mark (mark.id)}<MarkHandle {mark} {signing} />{/each}
{#if signing.typing}
  {@const { pen, replaces } = signing.typing}
  <div class="typing">
    <textarea
      aria-label="Text"
      dir="auto"
      wrap="off"
      maxlength={LONGEST_TEXT}
      style:left="{100 * pen.start[0]}%"
      style:top="{100 * pen.start[1]}%"
      style:font="{(100 * pen.em) / signing.paper.height}cqh / {LINE.height} {FONT}"
      style:color="rgb({(replaces?.drawing.colour ?? INKS[desk.ink]).join(' ')})"
      bind:value={signing.typing.text}
      onpointerdown={(press) => press.stopPropagation()}
      onkeydown={keydown}
      onblur={leave}
      {@attach (area) => area.focus()}></textarea>
  </div>
{/if}

<style>
  svg,
  .typing {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }

  svg {
    mix-blend-mode: multiply;
  }

  .typing {
    container-type: size;
  }

  .blank {
    position: absolute;
    border-radius: 0;
    background: rgb(60 120 255 / 12%);
    cursor: text;
  }

  .blank:hover {
    background: rgb(60 120 255 / 22%);
  }

  textarea {
    position: absolute;
    min-width: 2em;
    min-height: 0;
    padding: 0;
    overflow: hidden;
    border: 0;
    border-radius: 0;
    outline: 2px solid var(--outline);
    background: white;
    field-sizing: content;
    resize: none;
    pointer-events: auto;
  }
</style>
