<script lang="ts">
  import type { PageSummary } from '#shared/app/library';
  import { longSide, type Size } from '#shared/maths/geometry';
  import type { Table } from '#shared/tables/table';
  import { allWords, isDoubtful, type PageText, type Word } from '#shared/text/page-text';
  import { preview, sideFor } from '../editor/preview';
  import { placeBox } from '../editor/shares';
  import type { Corrections } from './corrections.svelte';
  import TableFrame from './TableFrame.svelte';
  import TextLayer from './TextLayer.svelte';
  import WordEditor from './WordEditor.svelte';

  interface Props {
    page: PageSummary;
    /** In CSS pixels. */
    size: Size;
    text?: PageText | null;
    hits: readonly Word[];
    current?: Word;
    tables: readonly Table[];
    corrections: Corrections;
    /** Typing has ended, and the keyboard is free. */
    ontyped: () => void;
  }

  const { page, size, text, hits, current, tables, corrections, ontyped }: Props = $props();

  const open = $derived(corrections.openOn(page));
  const words = $derived(text && corrections.showsDoubtful ? allWords(text) : []);

  const picture = preview(() => ({
    id: page.id,
    recipe: { ...page.recipe, typedWords: [] },
    maxSide: sideFor(longSide(size)),
  }));
</script>

{#if picture.error}<p class="error">{picture.error}</p>{/if}
{#if picture.value}<img src={picture.value.url} alt="" />{/if}
{#each hits as hit (hit)}<mark aria-current={hit === current} {@attach placeBox(hit.box)}></mark>{/each}
{#each words.filter(isDoubtful) as word (word)}<i class="doubtful" {@attach placeBox(word.box)}></i>{/each}
{#each words.filter(({ typedOver }) => typedOver) as word (word)}<i class="typed" {@attach placeBox(word.box)}
  ></i>{/each}
{#if text}
  <TextLayer {text} proportions={size.width / size.height} oncorrect={(word) => corrections.open({ page, word })} />
{/if}
{#each tables as table (table)}<TableFrame {table} />{/each}
{#each open ? [open] : [] as word (word)}
  <i class="open" {@attach placeBox(word.box)}></i>
  <WordEditor
    {word}
    onsave={(typed, then) => corrections.save(typed, then).finally(ontyped)}
    onclose={() => {
      corrections.close();
      ontyped();
    }}
  />
{/each}

<style>
  img {
    position: absolute;
    width: 100%;
    height: 100%;
  }

  p {
    padding: var(--space-5);
    background: var(--surface);
  }

  mark,
  i {
    position: absolute;
    border-radius: 2px;
  }

  mark {
    background: var(--mark);
  }

  .doubtful {
    background: color-mix(in srgb, var(--doubt) 16%, transparent);
    box-shadow: 0 2px var(--doubt);
  }

  .typed {
    border-bottom: 2px dotted var(--outline);
  }

  .open {
    outline: 2px solid var(--outline);
    outline-offset: 1px;
    pointer-events: none;
  }

  [aria-current='true'] {
    outline: 2px solid var(--doubt);
  }
</style>
