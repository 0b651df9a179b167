<script lang="ts" module>
  const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  ruler.font = '100px sans-serif';
</script>

<script lang="ts">
  import { needsSpace, type PageText, type TextLine, type Word } from '#shared/text/page-text';
  import { selectedWords, wordElements } from './selected-text';

  interface Props {
    text: PageText;
    proportions: number;
    oncorrect: (word: Word) => void;
  }

  const { text, proportions, oncorrect }: Props = $props();

  /** Lays the invisible letters over the printed ones. Lengths are in shares of the page's height. */
  function place({ text, box: [x, y, width, height] }: Word, { runs }: TextLine): Record<string, string> {
    const [length, size] = runs ? [height, width * proportions] : [width * proportions, height];
    return {
      left: `${100 * (runs === 'down' ? x + width : x)}%`,
      top: `${100 * (runs === 'up' ? y + height : y)}%`,
      size: `${100 * size}cqh`,
      rotate: `${runs ? { up: -90, down: 90 }[runs] : 0}deg`,
      scale: `${(100 * length) / (size * (ruler.measureText(text).width || 1))} 1`,
    };
  }

  const spaced = (words: readonly Word[], at: number): string =>
    words[at].text + (at + 1 < words.length && needsSpace(words[at].text, words[at + 1].text) ? ' ' : '');
</script>

<!-- svelte-ignore a11y_no_static_element_interactions (the keyboard has a command for this) -->
<div
  ondblclick={({ target, currentTarget }) => {
    const word = target instanceof Element && wordElements.get(target);
    // A double click that is dragged selects several words, to copy them.
    if (word && selectedWords(currentTarget).size <= 1) oncorrect(word);
  }}
>
  {#each text.lines as line, number (number)}
    {#each line.words as word, at (at)}{@const { left, top, size, rotate, scale } = place(word, line)}<span
        style:left
        style:top
        style:font-size={size}
        style:rotate
        style:scale
        {@attach (element) => void wordElements.set(element, word)}
      >
        {spaced(line.words, at)}
      </span>{/each}<br />
  {/each}
</div>

<style>
  div {
    position: absolute;
    inset: 0;
    overflow: hidden;
    container-type: size;
    color: transparent;
    font: 0 / 1 sans-serif;
    cursor: text;
    user-select: text;
  }

  span {
    position: absolute;
    transform-origin: 0 0;
    white-space: pre;
  }

  ::selection {
    background: rgb(34 120 230 / 30%);
  }
</style>
