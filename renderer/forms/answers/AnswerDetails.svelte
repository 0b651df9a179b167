<script lang="ts">
  import { answerKind } from '#shared/forms/fields';
  import { DOUBT_WORDS, isDoubtful, valueText, type FieldValue } from '#shared/forms/reading';
  import Badge from '../../ui/Badge.svelte';
  import Button from '../../ui/Button.svelte';
  import AnswerCrop from './AnswerCrop.svelte';
  import { closeCrops, correct, isChecked, wholeCrop, type Cell } from './cell';

  /** `ondone` is called when Enter or the button confirms the value. */
  const { cell, ondone }: { cell: Cell; ondone: () => void } = $props();

  const MOST_CLOSER = 3;
  const RESULT_WORDS = { right: 'Right', wrong: 'Wrong', blank: 'Blank' };

  const { page, column, answer, result } = $derived(cell);
  const [field] = $derived(column.fields);
  const kind = $derived(column.isJoined ? 'text' : answerKind(field));
  const closer = $derived(closeCrops(cell));
  // Compared as text, so that a table that is read again does not undo what is being typed.
  const saved = $derived(JSON.stringify(answer.value));
  let value = $derived(JSON.parse(saved) as FieldValue);
  let problem = $state<string>();

  async function save(to: FieldValue | null): Promise<void> {
    if (to !== null) value = to;
    problem = await correct(cell, to);
  }

  async function confirm(event: Event): Promise<void> {
    event.preventDefault();
    await save(value);
    if (!problem) ondone();
  }

  /** Shift+Enter starts a new line. */
  function confirmOnEnter(event: KeyboardEvent): void {
    if (event.key === 'Enter' && !event.shiftKey && !event.isComposing) void confirm(event);
  }
</script>

<form class="stack" onsubmit={confirm}>
  <div class="row">
    <h2 class="grow truncate">{column.name}</h2>
    {#if result}<Badge tone={result === 'right' ? 'good' : 'neutral'}>{RESULT_WORDS[result]}</Badge>{/if}
    {#if answer.redacted}
      <Badge>Redacted</Badge>
    {:else if isChecked(cell)}
      <Badge tone="good">Checked</Badge>
    {:else if kind !== 'picture'}
      <Badge tone={isDoubtful(answer) ? 'warning' : 'neutral'}>{Math.round(100 * answer.confidence)}% sure</Badge>
    {/if}
  </div>
  {#if closer.length > 0}
    <div class="crop">
      {#each closer.slice(0, MOST_CLOSER) as { place, box } (place)}
        <figure>
          <AnswerCrop {page} {box} alt="The marks in doubt" />
          <figcaption class="hint">Column {place}</figcaption>
        </figure>
      {/each}
    </div>
  {/if}
  <div class="crop"><AnswerCrop {page} box={wholeCrop(cell)} alt="This field on the page" /></div>

  {#if answer.doubt && isDoubtful(answer)}<p class="doubt">{DOUBT_WORDS[answer.doubt]}</p>{/if}
  {#if answer.redacted}
    <p class="hint">A redaction lies on this field, so it has no answer.</p>
  {:else if kind === 'text'}
    <textarea aria-label="Answer" bind:value onchange={() => save(value)} onkeydown={confirmOnEnter}></textarea>
  {:else if kind === 'tick'}
    <label class="row">
      <input
        type="checkbox"
        checked={value === true}
        onchange={({ currentTarget }) => save(currentTarget.checked)}
      />Ticked
    </label>
  {:else if field.type === 'choice'}
    {@const marked = Array.isArray(value) ? value : []}
    {@const all = field.options.map((option) => option.value)}
    <div class="options" role="group" aria-label="Marked options">
      {#each all as option (option)}
        <label class="row">
          <input
            type="checkbox"
            checked={marked.includes(option)}
            onchange={() => save(all.filter((each) => marked.includes(each) !== (each === option)))}
          />{option}
        </label>
      {/each}
    </div>
  {/if}

  {#if problem}<p class="error" role="alert">{problem}</p>{/if}
  {#if kind !== 'picture' && !answer.redacted}
    <div class="pair">
      <Button disabled={!isChecked(cell)} onclick={() => save(null)}>Revert</Button>
      <Button type="submit" variant={isDoubtful(answer) ? 'primary' : 'plain'}>Confirm</Button>
    </div>
    {#if answer.read !== undefined}<p class="hint">Flatleaf read: {valueText(answer.read) || 'nothing'}</p>{/if}
  {/if}
</form>

<style>
  .crop {
    display: flex;
    align-items: center;
    justify-content: center;
    height: 150px;
    padding: var(--space-2);
    border-radius: var(--radius);
    background: var(--stage);
  }

  figure {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-items: center;
    min-width: 0;
    height: 100%;
    margin: 0;
  }

  textarea {
    min-height: var(--control-height);
    padding: 5px var(--space-2);
    border: 1px solid var(--line-strong);
    border-radius: var(--radius);
    background: var(--surface);
    color: inherit;
    font: inherit;
    resize: none;
    field-sizing: content;
  }

  .doubt {
    color: var(--warning);
  }

  .options {
    display: flex;
    flex-wrap: wrap;
    gap: 0 var(--space-4);
  }

  input {
    width: 16px;
    margin: 0;
  }

  p,
  label {
    overflow-wrap: anywhere;
  }
</style>
