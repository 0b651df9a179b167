<script lang="ts">
  import { MOST_MOTION } from '#shared/capture/auto-capture';
  import { readGates } from '#shared/capture/gates';
  import type { Watcher } from './watcher.svelte';

  const { watcher, full }: { watcher: Watcher; full: boolean } = $props();

  const { measurement } = $derived(watcher);
  const readings = $derived.by(() => {
    if (!full || !measurement?.page) return [];
    const { motion, novelty } = measurement.page;
    return [
      ...readGates(measurement),
      { name: 'motion', value: motion, limit: { most: MOST_MOTION }, open: motion <= MOST_MOTION },
      { name: 'novelty', value: novelty, limit: { least: 1 }, open: novelty >= 1 },
    ];
  });
</script>

<table aria-label="Measurements">
  <tbody>
    <tr><th>frames a second</th><td>{watcher.framesPerSecond.toFixed(1)}</td></tr>
    <tr><th>frames measured</th><td>{watcher.framesMeasured}</td></tr>
    <tr><th>winner</th><td>{measurement?.page ? measurement.candidates[0].detector : 'none'}</td></tr>
    <tr><th>candidates</th><td>{measurement?.candidates.length ?? 0}</td></tr>
    {#each readings as { name, value, limit, open } (name)}
      <tr class:closed={!open}>
        <th>{name}</th>
        <td>{Number.isFinite(value) ? value.toFixed(3) : '∞'}</td>
        <td class="limit">{'least' in limit ? `≥ ${limit.least}` : `≤ ${limit.most}`}</td>
      </tr>
    {/each}
  </tbody>
</table>

<style>
  table {
    position: absolute;
    bottom: var(--space-3);
    left: var(--space-3);
    padding: var(--space-2);
    border-radius: var(--radius);
    border-spacing: var(--space-2) 0;
    background: rgb(14 17 16 / 86%);
    color: #fff;
    font:
      var(--text-small) / 1.5 ui-monospace,
      monospace;
  }

  th {
    font-weight: inherit;
    text-align: left;
  }

  td:first-of-type {
    text-align: right;
  }

  .limit {
    color: #b5bdb8;
  }

  .closed {
    color: var(--caution);
  }
</style>
