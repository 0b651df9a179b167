<script lang="ts">
  import type { Failure } from '#shared/work/errors';
  import Button from '../ui/Button.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { count } from '../ui/words';
  import { api } from './api';

  const { failures }: { failures: Failure[] } = $props();

  function cause({ file, message }: Failure): string {
    const text = file && message.startsWith(`${file}: `) ? message.slice(file.length + 2) : message;
    return text.charAt(0).toUpperCase() + text.slice(1);
  }
</script>

<Dialog
  title="{count(failures.length, 'file')} could not be added"
  description="No file on your disk was changed."
  width={520}
  onclose={() => api.dismiss('failures')}
>
  <!-- svelte-ignore a11y_no_noninteractive_tabindex (a long list scrolls by keyboard) -->
  <ul class="stack" tabindex="0">
    {#each failures as failure (failure.message)}
      <li>
        <strong>{failure.file}</strong>
        <p class="muted">{cause(failure)}</p>
      </li>
    {/each}
  </ul>
  {#snippet actions()}<Button type="submit" variant="primary">OK</Button>{/snippet}
</Dialog>

<style>
  ul {
    overflow-wrap: anywhere;
    user-select: text;
  }
</style>
