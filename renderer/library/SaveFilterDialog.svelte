<script lang="ts">
  import { settings } from '../app/settings.svelte';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { shelf } from './shelf.svelte';

  const { close }: { close: () => void } = $props();
  let name = $state(shelf.name.slice(0, 100));

  function save(): void {
    const others = settings.current.savedFilters.filter((saved) => saved.name !== name.trim());
    settings.change({ savedFilters: [...others, { name: name.trim(), filter: shelf.wholeFilter }] });
    close();
  }
</script>

<Dialog
  title="Save this filter"
  description="It stays in the sidebar, and takes in new documents."
  onclose={close}
  onsubmit={save}
>
  <input
    aria-label="Name"
    required
    pattern=".*\S.*"
    maxlength="100"
    data-autofocus
    bind:value={name}
    onfocus={({ currentTarget }) => currentTarget.select()}
  />
  {#snippet actions()}
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary">Save</Button>
  {/snippet}
</Dialog>
