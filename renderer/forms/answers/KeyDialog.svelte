<script lang="ts" module>
  import type { Worth } from '#shared/forms/key';

  type KeyChoices = Worth & { versionField?: string };
</script>

<script lang="ts">
  import { untrack } from 'svelte';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Select from '../../ui/Select.svelte';

  interface Props {
    /** The fields that could give a sheet's version, and the one that the present key goes by. */
    fields: string[];
    versionField?: string;
    close: (choices?: KeyChoices) => void;
  }

  const { fields, versionField, close }: Props = $props();

  let points = $state(1);
  let penalty = $state(0);
  let chosen = $state(untrack(() => versionField ?? ''));
  const options = $derived([
    { value: '', label: 'One version' },
    ...fields.map((name) => ({ value: name, label: name })),
  ]);
</script>

<Dialog
  title="Use this sheet as the key"
  description="Its marks become the right answers. For several versions of a test, do this with a sheet of each."
  onclose={() => close()}
  onsubmit={() => close({ points, wrong: -penalty || 0, versionField: chosen || undefined })}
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
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary">Use as Key</Button>
  {/snippet}
</Dialog>

<style>
  input {
    width: 140px;
  }
</style>
