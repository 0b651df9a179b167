<script lang="ts">
  import { library } from '../app/library.svelte';
  import { selection } from '../app/selection.svelte';
  import { toasts } from '../app/toasts.svelte';
  import { UNDO } from '../document/page-commands';
  import Button from '../ui/Button.svelte';
  import { count } from '../ui/words';

  const { what, apply }: { what: string; apply: (ids: number[]) => Promise<unknown> } = $props();

  async function applyTo(ids: number[]): Promise<void> {
    await apply(ids);
    toasts.show(`Applied ${what} to ${count(ids.length, 'page')}.`, UNDO);
  }
</script>

{#if library.pages.length > 1}
  <div class="stack" role="group" aria-label="Apply {what} to">
    <h3>Apply {what} to</h3>
    <div class="pair">
      <Button onclick={() => applyTo(library.pages.map(({ id }) => id))}>All Pages</Button>
      <Button disabled={selection.ids.length < 2} onclick={() => applyTo(selection.ids)}>
        {selection.ids.length < 2 ? 'Selected Pages' : `${selection.ids.length} Selected`}
      </Button>
    </div>
  </div>
{/if}

<style>
  .stack {
    gap: var(--space-2);
  }
</style>
