<script lang="ts">
  import { isSamePupil, PUPIL_DOUBT_WORDS, pupilText, type Pupil } from '#shared/forms/roster';
  import type { AnswerRow } from '#shared/ipc/answers';
  import Select from '../../ui/Select.svelte';
  import { choosePupil } from './answer-commands';
  import AnswerCrop from './AnswerCrop.svelte';
  import { wholeCrop, type Cell } from './cell';

  /** `clues` are the cells to show, by which a person can tell whose sheet it is. */
  const { row, roster, clues }: { row: AnswerRow; roster: Pupil[]; clues: Cell[] } = $props();
  const { pupil, pupilDoubt } = $derived(row);
  const options = $derived([
    { value: '-1', label: pupil ? 'Whoever it says' : 'Choose…' },
    ...roster.map((listed, at) => ({ value: String(at), label: pupilText(listed) })),
  ]);
  const chosen = $derived(roster.findIndex((listed) => pupil && isSamePupil(listed, pupil)));
</script>

<div class="stack">
  {#each clues as clue (clue.column.name)}
    <div class="crop"><AnswerCrop page={clue.page} box={wholeCrop(clue)} alt={clue.column.name} /></div>
  {/each}
  <Select label="Pupil" {options} value={String(chosen)} onchange={(at) => choosePupil(row, roster[Number(at)])} />
  {#if pupilDoubt}<p>{PUPIL_DOUBT_WORDS[pupilDoubt]}</p>{/if}
</div>

<style>
  .crop {
    display: flex;
    height: 110px;
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--stage);
  }

  p {
    color: var(--warning);
  }
</style>
