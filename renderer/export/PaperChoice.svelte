<script lang="ts">
  import type { ExportPreferences } from '#shared/app/settings';
  import { PAPERS } from '#shared/page/sheet';
  import Select from '../ui/Select.svelte';

  let { paper = $bindable() }: { paper: ExportPreferences['paper'] } = $props();

  const OPTIONS = [...PAPERS, 'custom' as const].map((value) => ({
    value,
    label: value === 'auto' ? 'Each page’s own size' : value.charAt(0).toUpperCase() + value.slice(1),
  }));
</script>

<Select
  label="Paper"
  options={OPTIONS}
  value={typeof paper === 'string' ? paper : 'custom'}
  onchange={(name) => (paper = name === 'custom' ? { width: 210, height: 297 } : name)}
/>
{#if typeof paper === 'object'}
  <div class="row">
    <input type="number" step="any" required aria-label="Width in millimetres" bind:value={paper.width} />
    ×
    <input type="number" step="any" required aria-label="Height in millimetres" bind:value={paper.height} />
    mm
  </div>
{/if}

<style>
  div {
    justify-content: flex-end;
  }

  input {
    width: 80px;
  }
</style>
