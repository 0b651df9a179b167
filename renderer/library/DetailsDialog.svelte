<script lang="ts">
  import { untrack } from 'svelte';
  import type { DocumentSummary } from '#shared/app/library';
  import type { DocumentChange } from '#shared/filing/facts';
  import { toFailure } from '#shared/work/errors';
  import { api } from '../app/api';
  import { toasts } from '../app/toasts.svelte';
  import { UNDO } from '../document/page-commands';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { count } from '../ui/words';
  import { changeOf, FIELD_LABELS, typedText, type Field } from './fields';

  const { documents, close }: { documents: readonly DocumentSummary[]; close: () => void } = $props();

  const fields = $state(
    (['sender', 'date', 'total', 'title'] satisfies Field[]).map((field) => {
      const [first, ...others] = new Set(untrack(() => documents).map((document) => typedText(document, field)));
      const before = others.length > 0 ? '' : first;
      return { field, before, text: before, isMixed: others.length > 0 };
    }),
  );
  let problem = $state<string>();

  async function apply(change: DocumentChange): Promise<void> {
    try {
      await api.changeDocuments({ ids: documents.map(({ id }) => id), change });
      if (documents.length > 1) toasts.show(`Changed ${count(documents.length, 'document')}.`, UNDO);
      close();
    } catch (error) {
      problem = toFailure(error).message;
    }
  }

  function save(): void {
    const changes = fields.flatMap(({ field, before, text }) => (text === before ? [] : changeOf(field, text)));
    if (changes.length === 0) close();
    else void apply(changes.reduce((all, one) => ({ ...all, ...one })));
  }
</script>

<Dialog
  title={documents.length === 1 ? 'Details' : `Details of ${count(documents.length, 'document')}`}
  description={documents.length === 1 ? undefined : 'Only what you change here is changed in them.'}
  onclose={close}
  onsubmit={save}
>
  {#each fields as entry, index (entry.field)}
    <label class="row">
      <span>{FIELD_LABELS[entry.field]}</span>
      <input
        class="grow"
        type={entry.field === 'date' ? 'date' : 'text'}
        placeholder={entry.isMixed ? 'Each has its own' : ''}
        data-autofocus={index === 0 || undefined}
        bind:value={entry.text}
      />
    </label>
  {/each}
  {#if problem}<p class="error" role="alert">{problem}</p>{/if}
  {#snippet actions()}
    <Button
      variant="quiet"
      title="Forget the date, sender and total that were typed"
      onclick={() => apply({ date: null, sender: null, total: null })}
    >
      Use What Was Read
    </Button>
    <span class="grow"></span>
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary">Save</Button>
  {/snippet}
</Dialog>

<style>
  label span {
    width: 64px;
  }
</style>
