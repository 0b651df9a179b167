<script lang="ts">
  import { untrack } from 'svelte';
  import { LONGEST_CORRECTION } from '#shared/ipc/reading';
  import { lineText, type Word } from '#shared/text/page-text';

  interface Props {
    word: Word;
    /** `next` asks for the next doubtful word. */
    onsave: (text: string, then: 'stop' | 'next') => void;
    onclose: () => void;
  }

  const { word, onsave, onclose }: Props = $props();
  const id = $props.id();

  let text = $state(untrack(() => word.text));
  let isDone = false;
  const [x, y, width, height] = $derived(word.box);

  function finish(work: () => void): void {
    if (!isDone) work();
    isDone = true;
  }

  function onkeydown(event: KeyboardEvent): void {
    if (event.isComposing || !['Enter', 'Tab', 'Escape'].includes(event.key)) return;
    event.preventDefault();
    finish(
      event.key === 'Escape' ? onclose : () => onsave(text, event.key === 'Tab' && !event.shiftKey ? 'next' : 'stop'),
    );
  }

  /** A click elsewhere keeps what was typed. A visit to another window ends nothing. */
  function onblur(): void {
    if (document.hasFocus()) finish(text === word.text ? onclose : () => onsave(text, 'stop'));
  }

  function takeFocus(input: HTMLInputElement): void {
    input.focus({ preventScroll: true });
    input.select();
    input.parentElement?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }
</script>

<div
  style:top={y < 0.85 ? `${100 * (y + height)}%` : undefined}
  style:bottom={y < 0.85 ? undefined : `${100 * (1 - y)}%`}
  style:left={x < 0.5 ? `${100 * x}%` : undefined}
  style:right={x < 0.5 ? undefined : `${100 * (1 - x - width)}%`}
>
  <input
    aria-label="Correct the word"
    aria-describedby={id}
    maxlength={LONGEST_CORRECTION}
    bind:value={text}
    {onkeydown}
    {onblur}
    {@attach takeFocus}
  />
  <p class="hint" {id}>
    Enter saves. Tab goes on to the next doubtful word.
    {#if word.typedOver?.length}Leave it empty to go back to “{lineText({ words: word.typedOver })}”.{/if}
  </p>
</div>

<style>
  div {
    position: absolute;
    z-index: 1;
    display: grid;
    gap: var(--space-1);
    width: 220px;
    margin: var(--space-2) 0;
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--surface);
    box-shadow: var(--shadow-float);
  }
</style>
