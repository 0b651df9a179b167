<script lang="ts">
  import type { Drawing } from '#shared/marks/mark';
  import Button from '../../ui/Button.svelte';
  import Dialog from '../../ui/Dialog.svelte';
  import Segmented from '../../ui/Segmented.svelte';
  import SignatureCamera from './SignatureCamera.svelte';
  import SignaturePad from './SignaturePad.svelte';

  const { close }: { close: (drawing?: Drawing) => void } = $props();

  const WAYS = [
    { value: 'draw', label: 'Draw' },
    { value: 'camera', label: 'Show to the Camera' },
  ] as const;

  let way = $state<'draw' | 'camera'>('draw');
  let drawing = $state.raw<Drawing>();
  let attempt = $state(0);

  /** The button that took the picture has gone with it. */
  function focusOnceTaken(button: HTMLElement): void {
    if (drawing && way === 'camera') requestAnimationFrame(() => button.focus());
  }

  function startAgain(): void {
    drawing = undefined;
    attempt++;
  }
</script>

<Dialog
  title="New signature"
  description="It is a picture of your signature, not a certificate. It is kept in this library for next time."
  width={560}
  onclose={() => close()}
  onsubmit={() => drawing && close(drawing)}
>
  <Segmented label="How" options={WAYS} bind:value={way} onchange={startAgain} />
  {#key attempt}
    {#if way === 'draw'}<SignaturePad bind:drawing />{:else}<SignatureCamera bind:drawing />{/if}
  {/key}
  {#snippet actions()}
    <Button disabled={!drawing} onclick={startAgain}>Start Again</Button>
    <span class="grow"></span>
    <Button onclick={() => close()}>Cancel</Button>
    <Button type="submit" variant="primary" disabled={!drawing} {@attach focusOnceTaken}>Keep</Button>
  {/snippet}
</Dialog>
