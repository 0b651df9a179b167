<script lang="ts">
  import { answerKind, fieldBounds } from '#shared/forms/fields';
  import { DOUBT_WORDS, isDoubtful, valueText, type FieldValue } from '#shared/forms/reading';
  import { boxAround, widened } from '#shared/maths/geometry';
  import { api } from '../../app/api';
  import Badge from '../../ui/Badge.svelte';
  import Button from '../../ui/Button.svelte';
  import { answerPicture } from '../pictures';
  import type { Cell } from './table.svelte';

  /** `ondone` is called when Enter or the button confirms the value. */
  const { cell, ondone }: { cell: Cell; ondone: () => void } = $props();

  /** A share of the template's width, shown around the field so that a mark beside its box is seen too. */
  const CONTEXT = 0.015;

  const RESULT_WORDS = { right: 'Right', wrong: 'Wrong', blank: 'Blank' };

  const { page, template, column, answer, result } = $derived(cell);
  const [field] = $derived(column.fields);
  /** A joined value is put right in its columns. */
  const kind = $derived(column.isJoined ? 'joined' : answerKind(field));
  const picture = answerPicture(() => ({
    page: { id: page.id, revision: page.revision },
    box: widened(boxAround(column.fields.map(fieldBounds)), CONTEXT * template.width),
  }));
  // Compared as text, so that a table that is read again does not undo what is being typed.
  const saved = $derived(JSON.stringify(answer.value));
  let value = $derived(JSON.parse(saved) as FieldValue);

  function correct(to: FieldValue | null): Promise<void> {
    if (to !== null) value = to;
    return api.correctAnswer({ pageId: page.id, field: field.name, value: to });
  }

  async function confirm(event: Event): Promise<void> {
    event.preventDefault();
    await correct(value);
    ondone();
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
    {:else if answer.read !== undefined}
      <Badge tone="good">Checked</Badge>
    {:else if kind !== 'picture'}
      <Badge tone={isDoubtful(answer) ? 'warning' : 'neutral'}>{Math.round(100 * answer.confidence)}% sure</Badge>
    {/if}
  </div>
  <div class="crop">
    {#if picture.value}<img src={picture.value} alt="This field on the page" />{:else}<p class="hint">
        {picture.error}
      </p>{/if}
  </div>

  {#if answer.doubt && isDoubtful(answer)}<p class="doubt">{DOUBT_WORDS[answer.doubt]}</p>{/if}
  {#if answer.redacted}
    <p class="hint">A redaction lies on this field, so it has no answer.</p>
  {:else if kind === 'joined'}
    <p>{valueText(answer.value)}</p>
    <p class="hint">It is joined from the columns after it. Put it right there.</p>
  {:else if kind === 'text'}
    <textarea aria-label="Answer" bind:value onchange={() => correct(value)} onkeydown={confirmOnEnter}></textarea>
  {:else if kind === 'tick'}
    <label class="row">
      <input
        type="checkbox"
        checked={value === true}
        onchange={({ currentTarget }) => correct(currentTarget.checked)}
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
            onchange={() => correct(all.filter((each) => marked.includes(each) !== (each === option)))}
          />{option}
        </label>
      {/each}
    </div>
  {/if}

  {#if kind !== 'picture' && kind !== 'joined' && !answer.redacted}
    <div class="pair">
      <Button disabled={answer.read === undefined} onclick={() => correct(null)}>Revert</Button>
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

  img {
    width: 100%;
    height: 100%;
    object-fit: contain;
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
