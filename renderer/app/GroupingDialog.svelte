<script lang="ts">
  import Files from '@lucide/svelte/icons/files';
  import FileStack from '@lucide/svelte/icons/file-stack';
  import Receipt from '@lucide/svelte/icons/receipt-text';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { count } from '../ui/words';
  import { api } from './api';
  import { settings } from './settings.svelte';

  const { files }: { files: number } = $props();

  const GROUPINGS = [
    { value: 'file', icon: Files, label: 'A document for each file', text: 'Letters, bills and mailed PDFs.' },
    {
      value: 'item',
      icon: Receipt,
      label: 'A document for each item',
      text: 'Each receipt in a photo, and each scanned page.',
    },
    { value: 'together', icon: FileStack, label: 'One document', text: 'The files are its pages, in order.' },
  ] as const;

  const { grouping: last } = settings.current.severalFiles;
  let grouping = $state(last);
  let isAlways = $state(false);

  const cancel = (): Promise<void> => api.answerGrouping(null);

  function add(): Promise<void> {
    settings.change({ severalFiles: { grouping, asks: !isAlways } });
    return api.answerGrouping(grouping);
  }
</script>

<Dialog title="Add {count(files, 'file')} as" width={460} onclose={cancel} onsubmit={add}>
  <div role="radiogroup" aria-label="What the files become">
    {#each GROUPINGS as { value, icon: Icon, label, text } (value)}
      <label class="choice row">
        <input
          type="radio"
          name="grouping"
          {value}
          bind:group={grouping}
          data-autofocus={value === last || undefined}
        />
        <span class="grow"><strong>{label}</strong><span class="hint">{text}</span></span>
        <Icon size={24} strokeWidth={1.5} />
      </label>
    {/each}
  </div>
  {#snippet actions()}
    <label class="grow row muted"><input type="checkbox" bind:checked={isAlways} /> Do not ask again</label>
    <Button onclick={cancel}>Cancel</Button>
    <Button type="submit" variant="primary">Add</Button>
  {/snippet}
</Dialog>

<style>
  .choice {
    gap: var(--space-3);
    padding: 10px var(--space-3);
    border-radius: var(--radius);
    color: var(--text-muted);
  }

  .choice:hover {
    background: var(--hover);
  }

  .choice:has(:checked) {
    background: var(--accent-soft);
    color: var(--accent);
  }

  strong {
    display: block;
    color: var(--text);
    font-weight: 500;
  }

  input {
    height: auto;
    margin: 0;
  }
</style>
