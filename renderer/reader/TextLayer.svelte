<script lang="ts" module>
  const ruler = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  ruler.font = '100px sans-serif';
</script>

<script lang="ts">
  import { needsSpace, type PageText, type Word } from '#shared/text/page-text';

  const { text, proportions }: { text: PageText; proportions: number } = $props();

  /** Widens the invisible letters to cover the printed ones. */
  function stretch({ text, box: [, , width, height] }: Word): number {
    return (100 * width * proportions) / (height * (ruler.measureText(text).width || 1));
  }

  const spaced = (words: readonly Word[], at: number): string =>
    words[at].text + (at + 1 < words.length && needsSpace(words[at].text, words[at + 1].text) ? ' ' : '');
</script>

<div>
  {#each text.lines as { words }, line (line)}
    {#each words as word, at (at)}<span
        style:left="{100 * word.box[0]}%"
        style:top="{100 * word.box[1]}%"
        style:font-size="{100 * word.box[3]}cqh"
        style:scale="{stretch(word)} 1"
      >
        {spaced(words, at)}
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
