<script lang="ts">
  import { untrack } from 'svelte';
  import type { SheetKeyChoices } from '#shared/forms/key';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Select from '../../ui/Select.svelte';
  import { count } from '../../ui/words';

  interface Props {
    /** The fields that could give a sheet's version, and the one that the present key goes by. */
    fields: string[];
    versionField?: string;
    /** What is marked on the sheet, and whether it looks like a question. */
    marked: { name: string; answer: string; counts: boolean }[];
    close: (choices?: SheetKeyChoices) => void;
  }

  const { fields, versionField, marked, close }: Props = $props();

  let points = $state(1);
  let penalty = $state(0);
  let chosen = $state(untrack(() => versionField ?? ''));
  let ticked = $state(untrack(() => marked.filter(({ counts }) => counts).map(({ name }) => name)));
  const counted = $derived(ticked.filter((name) => name !== chosen));
  const options = $derived([
    { value: '', label: 'One version' },
    ...fields.map((name) => ({ value: name, label: name })),
  ]);
</script>

<Dialog
  title="Use this sheet as the key"
  description="Its marks become the right answers. For several versions of a test, do this with a sheet of each."
  onclose={() => close()}
  onsubmit={() => close({ points, wrong: -penalty || 0, versionField: chosen || undefined, counted })}
>
  <label class="row">
    <span class="grow">Points for a right answer</span>
    <input type="number" min="0" step="any" required bind:value={points} />
  </label>
  <label class="row">
    <span class="grow">Points off for a wrong one</span>
    <input type="number" min="0" step="any" required bind:value={penalty} />
  </label>
  <Select label="Version given by" {options} bind:value={chosen} />
  <fieldset>
    <legend>Out of {Number((points * counted.length).toFixed(6))}, for {count(counted.length, 'answer')}</legend>
    {#each marked.filter(({ name }) => name !== chosen) as { name, answer } (name)}
      <label class="row" title={name}>
        <input type="checkbox" value={name} bind:group={ticked} />
        <span class="truncate">{name}</span><span class="muted truncate">{answer}</span>
      </label>
    {/each}
  </fieldset>
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={counted.length === 0}>Use as Key</Button>
  {/snippet}
</Dialog>

<style>
  input[type='number'] {
    width: 140px;
  }

  fieldset {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 0 var(--space-3);
    max-height: 220px;
    margin: 0;
    overflow: auto;
    border: 1px solid var(--line);
    border-radius: var(--radius);
  }

  input[type='checkbox'] {
    flex: none;
    width: 16px;
    margin: 0;
  }
</style>
