<script lang="ts">
  import RotateCw from '@lucide/svelte/icons/rotate-cw';
  import Button from '../ui/Button.svelte';
  import Panel from '../ui/Panel.svelte';
  import type { Camera } from './camera.svelte';
  import CameraSettings from './CameraSettings.svelte';
  import DeviceChoice from './DeviceChoice.svelte';
  import HardwareControls from './HardwareControls.svelte';
  import { prefer, preferences } from './preferences';

  const { camera }: { camera: Camera } = $props();
  const { turns } = $derived(preferences());
</script>

<Panel label="Camera options">
  <div class="stack">
    <h2>Camera</h2>
    <DeviceChoice {camera} />
    <div class="row">
      <span class="grow">{turns === 0 ? 'Upright' : `Turned by ${90 * turns}°`}</span>
      <Button icon={RotateCw} onclick={() => prefer({ turns: (turns + 1) % 4 })}>Turn</Button>
    </div>
    {#if camera.feed}<HardwareControls track={camera.feed.track} />{/if}
  </div>
  <div class="stack">
    <h2>Capture</h2>
    <CameraSettings />
  </div>
</Panel>
