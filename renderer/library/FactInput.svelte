<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';
  import type { DocumentSummary } from '#shared/app/library';
  import { LONGEST_TITLE } from '#shared/filing/facts';
  import { api } from '../app/api';
  import { finishBeforeClosing } from '../app/closing';
  import { toasts } from '../app/toasts.svelte';
  import { changeOf, FIELD_LABELS, isDoubtful, typedText, type Field } from './fields';
  import { shelf } from './shelf.svelte';

  interface Props extends HTMLInputAttributes {
    document: DocumentSummary;
    field: Field;
    /** Enter or Escape has ended the typing. */
    ondone?: () => void;
  }

  const { document, field, ondone, ...rest }: Props = $props();

  /** The commonest senders are offered as one is typed. */
  const MOST_OFFERED = 300;

  const list = $props.id();
  // In steps, so that neither a refresh nor a fact that is read meanwhile undoes the typing.
  const saved = $derived(typedText(document, field));
  let held = $state.raw<{ id: number; field: Field; text: string }>();
  const shown = $derived(held?.text ?? saved);
  let draft = $derived(shown);

  function commit(input: HTMLInputElement): void {
    const [before, text] = [held, draft];
    held = undefined;
    // Half a date looks like none.
    if (!before || text === before.text || input.validity.badInput) input.value = draft = shown;
    else void finishBeforeClosing(save(before.id, before.field, text));
  }

  async function save(id: number, which: Field, text: string): Promise<void> {
    try {
      await api.changeDocuments({ ids: [id], change: changeOf(which, text) });
      // It was about the last try.
      if (toasts.current?.isError) toasts.dismiss();
    } catch (error) {
      draft = shown;
      throw error;
    }
  }

  function keydown(event: KeyboardEvent & { currentTarget: HTMLInputElement }): void {
    if (event.key === 'Escape') draft = shown;
    else if (event.key !== 'Enter') return;
    else if (draft === shown && isDoubtful(document, field)) void api.confirmFact({ id: document.id, kind: field });
    event.preventDefault();
    event.currentTarget.blur();
    ondone?.();
  }
</script>

<!-- One fact of one document, which is saved when the focus leaves. Enter confirms a doubtful one as it is. -->
<input
  type={field === 'date' ? 'date' : 'text'}
  aria-label={FIELD_LABELS[field]}
  maxlength={LONGEST_TITLE}
  max={field === 'date' ? '9999-12-31' : undefined}
  list={field === 'sender' ? list : undefined}
  {...rest}
  class={{ doubtful: isDoubtful(document, field) }}
  bind:value={draft}
  onfocus={() => (held = { id: document.id, field, text: saved })}
  onblur={({ currentTarget }) => commit(currentTarget)}
  onkeydown={keydown}
/>
{#if field === 'sender'}
  <datalist id={list}>
    {#each held ? shelf.senders.slice(0, MOST_OFFERED) : [] as [name] (name)}<option value={name}></option>{/each}
  </datalist>
{/if}

<style>
  input {
    width: 100%;
    font-variant-numeric: tabular-nums;
  }

  .doubtful:not(:focus) {
    border-color: color-mix(in srgb, var(--warning) 45%, transparent);
    background: var(--warning-soft);
  }
</style>
