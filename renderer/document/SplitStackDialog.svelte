<script lang="ts">
  import type { StackRule } from '#shared/page/stack';
  import { printSeparator } from '../print/print';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import Select from '../ui/Select.svelte';
  import Switch from '../ui/Switch.svelte';

  const { close }: { close: (rule?: StackRule) => void } = $props();

  const PLACES = [
    { value: 'blank', label: 'At blank sheets' },
    { value: 'separator', label: 'At separator sheets' },
    { value: 'count', label: 'Every few pages' },
  ] as const;

  let at = $state<StackRule['at']>('blank');
  let isTwoSided = $state(false);
  let pages = $state(2);

  const submit = (): void =>
    close(at === 'blank' ? { at, sides: isTwoSided ? 2 : 1 } : at === 'count' ? { at, pages } : { at });
</script>

<Dialog
  title="Split into documents"
  description="The sheets that part them go to the trash."
  onclose={() => close()}
  onsubmit={submit}
>
  <Select label="Split" options={PLACES} bind:value={at} />
  {#if at === 'blank'}
    <Switch label="Both sides were scanned" hint="Then a blank back alone splits nothing." bind:checked={isTwoSided} />
  {:else if at === 'count'}
    <label class="row">
      <span class="grow">Pages in each</span><input type="number" min="1" required bind:value={pages} />
    </label>
  {:else}
    <div class="row">
      <p class="grow hint">Lay one between each two documents before you scan.</p>
      <Button onclick={printSeparator}>Print a Separator…</Button>
    </div>
  {/if}
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary">Split</Button>
  {/snippet}
</Dialog>
