<script lang="ts">
  import Trash from '@lucide/svelte/icons/trash-2';
  import type { Choice, Field } from '#shared/forms/fields';
  import Button from '../../ui/Button.svelte';
  import Select from '../../ui/Select.svelte';
  import Switch from '../../ui/Switch.svelte';
  import { splitValues } from './boxes';
  import type { Draft } from './draft.svelte';

  const { draft }: { draft: Draft } = $props();

  const CONTENTS = [
    { value: 'print', label: 'Typed text' },
    { value: 'digits', label: 'Digits, by hand' },
    { value: 'capitals', label: 'Capitals, by hand' },
  ] as const;

  const { field } = $derived(draft);
  let problem = $state<string>();

  function rename(current: Field, name: string): void {
    const mistake = draft.change({ ...current, name: name.trim() });
    problem = mistake && `The name ${mistake}.`;
  }

  function relabel(current: Choice, text: string): void {
    const [values, { options }] = [splitValues(text), current];
    if (values.length !== options.length) return void (problem = `Give ${options.length} values, one for each bubble.`);
    const mistake = draft.change({
      ...current,
      options: options.map(({ box }, index) => ({ value: values[index], box })),
    });
    problem = mistake && `A value ${mistake}.`;
  }

  function join(current: Choice, name: string): void {
    const mistake = draft.change({ ...current, partOf: name.trim() || undefined });
    problem = mistake && `That name ${mistake}.`;
  }
</script>

{#if field}
  <div class="details stack">
    <label class="row">
      <span>Name</span>
      <input class="grow" value={field.name} onchange={({ currentTarget }) => rename(field, currentTarget.value)} />
    </label>
    {#if field.type === 'choice'}
      <label class="row">
        <span>Values</span>
        <input
          class="grow"
          value={field.options.map(({ value }) => value).join(', ')}
          onchange={({ currentTarget }) => relabel(field, currentTarget.value)}
        />
      </label>
      <label class="row">
        <span>Join into</span>
        <input
          class="grow"
          placeholder="nothing"
          value={field.partOf ?? ''}
          onchange={({ currentTarget }) => join(field, currentTarget.value)}
        />
      </label>
      <Switch
        label="Choose one"
        checked={field.chooseOne ?? false}
        onchange={(isOn) => draft.change({ ...field, chooseOne: isOn || undefined })}
      />
    {:else if field.type === 'text'}
      <Select
        label="Holds"
        options={CONTENTS}
        value={field.alphabet ?? 'print'}
        onchange={(value) => draft.change({ ...field, alphabet: value === 'print' ? undefined : value })}
      />
    {/if}
    {#if problem}<p class="error" role="alert">{problem}</p>{/if}
    <p class="hint">Arrow keys move the box, and with Shift they size it.</p>
    <Button icon={Trash} onclick={() => draft.remove()}>Remove Field</Button>
  </div>
{/if}

<style>
  .details {
    padding-top: var(--space-4);
    border-top: 1px solid var(--line);
  }

  span {
    width: 60px;
  }
</style>
