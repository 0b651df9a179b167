<script lang="ts">
  import Button from '../ui/Button.svelte';
  import Spinner from '../ui/Spinner.svelte';
  import Switch from '../ui/Switch.svelte';
  import { fileSize } from '../ui/words';
  import { ReaderChoice } from './reader-choice.svelte';

  const choice = new ReaderChoice();
  void choice.load();

  function hintFor(bytesToFetch: number): string {
    if (choice.isFetching) return 'Downloading…';
    const cost = bytesToFetch > 0 ? ` Downloads ${fileSize(bytesToFetch)} from PaddlePaddle.` : '';
    return `For receipts and handwriting.${cost}`;
  }
</script>

{#if choice.status}
  {@const { name, bytesToFetch } = choice.status}
  <div class="row">
    <div class="grow">
      <Switch
        label="Better reader ({name})"
        hint={hintFor(bytesToFetch)}
        checked={bytesToFetch === 0 || choice.isFetching}
        onchange={(isOn) => choice.use(isOn)}
      />
    </div>
    {#if choice.isFetching}
      <Spinner />
    {:else if bytesToFetch > 0}
      <Button onclick={() => choice.addFolder()}>From Folder…</Button>
    {/if}
  </div>
  {#if choice.error}<p class="error" role="alert">{choice.error}</p>{/if}
{/if}

<style>
  p {
    overflow-wrap: anywhere;
  }
</style>
