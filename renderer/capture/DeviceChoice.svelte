<script lang="ts">
  import type { Camera } from './camera.svelte';
  import { prefer, preferences } from './preferences';

  const { camera }: { camera: Camera } = $props();
  const inUse = $derived(camera.feed?.track.getSettings().deviceId ?? preferences().deviceId);
</script>

{#if camera.devices.length > 0}
  <select
    class="truncate"
    aria-label="Camera"
    value={inUse}
    onchange={(event) => prefer({ deviceId: event.currentTarget.value })}
  >
    {#each camera.devices as { deviceId, label }, index (index)}
      <option value={deviceId}>{label || `Camera ${index + 1}`}</option>
    {/each}
  </select>
{/if}
