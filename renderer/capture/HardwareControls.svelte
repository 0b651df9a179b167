<script lang="ts">
  import Slider from '../ui/Slider.svelte';
  import Switch from '../ui/Switch.svelte';
  import { CameraControls } from './controls.svelte';

  const { track }: { track: MediaStreamTrack } = $props();
  const controls = $derived(new CameraControls(track));
</script>

{#each controls.adjustments as adjustment (adjustment.name)}
  {@const { name, label, mode, min, max, step } = adjustment}
  {#if mode}
    <Switch
      label="Automatic {label.toLowerCase()}"
      checked={!controls.isManual(adjustment)}
      onchange={(automatic) => controls.set(mode, automatic ? 'continuous' : 'manual')}
    />
  {/if}
  {#if controls.isManual(adjustment)}
    <Slider
      {label}
      {min}
      {max}
      {step}
      value={controls.levelOf(adjustment)}
      oninput={(value: number) => controls.set(name, value)}
    />
  {/if}
{/each}
{#if controls.hasTorch}
  <Switch label="Torch" checked={controls.isTorchOn} onchange={(on: boolean) => controls.set('torch', on)} />
{/if}
