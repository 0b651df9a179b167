<script lang="ts">
  import { settings } from '../app/settings.svelte';
  import { shelf } from './shelf.svelte';
  import { SORTS } from './sorting';
</script>

<select
  aria-label="Sort documents"
  bind:value={() => shelf.sort, (sort) => settings.change({ sort, isSortReversed: false })}
>
  {#each Object.entries(SORTS) as [value, { label }] (value)}
    <option {value}>{label.startsWith('Last') ? label : `By ${label.toLowerCase()}`}</option>
  {/each}
</select>

<style>
  select {
    flex: none;
    height: 24px;
    padding: 0;
    border: 0;
    background: none;
    color: var(--text-muted);
    font-size: var(--text-small);
    text-align: right;
  }

  option {
    background: var(--surface);
  }
</style>
