<script lang="ts">
  import { Progress } from 'bits-ui';

  const { label, done, total }: { label: string; done: number; total: number } = $props();
</script>

<Progress.Root value={total > 0 ? done : null} max={Math.max(1, total)} aria-label={label}>
  {#snippet child({ props })}
    <div {...props} class="track"><div style:width="{(100 * done) / Math.max(1, total)}%"></div></div>
  {/snippet}
</Progress.Root>

<style>
  .track {
    min-width: 120px;
    height: 5px;
    overflow: hidden;
    border-radius: 3px;
    background: var(--line-strong);
  }

  .track div {
    min-width: 5px;
    height: 100%;
    background: var(--accent);
    transition: width var(--quick);
  }
</style>
