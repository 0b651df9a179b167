<script lang="ts">
  import { Slider } from 'bits-ui';

  interface Props {
    label: string;
    value: number;
    min: number;
    max: number;
    step?: number;
    /** As it moves. */
    oninput: (value: number) => void;
    /** When it is let go. */
    oncommit?: (value: number) => void;
  }

  const { label, value, min, max, step = 1, oninput, oncommit }: Props = $props();
</script>

<div class="slider">
  <div class="row">
    <span class="grow">{label}</span>
    <span class="hint" aria-hidden="true">{min < 0 && value > 0 ? '+' : ''}{value}</span>
  </div>
  <Slider.Root type="single" {min} {max} {step} bind:value={() => value, oninput} onValueCommit={oncommit}>
    <span class="track"></span>
    <Slider.Thumb index={0} aria-label={label} />
  </Slider.Root>
</div>

<style>
  .slider :global([data-slider-root]) {
    position: relative;
    display: flex;
    align-items: center;
    height: 24px;
    touch-action: none;
  }

  .track {
    flex: 1;
    height: 4px;
    border-radius: 2px;
    background: var(--line-strong);
  }

  .slider :global([data-slider-thumb]) {
    width: 16px;
    height: 16px;
    border: 4px solid var(--accent);
    border-radius: 50%;
    background: var(--surface);
    box-shadow: 0 1px 2px rgb(0 0 0 / 25%);
  }
</style>
