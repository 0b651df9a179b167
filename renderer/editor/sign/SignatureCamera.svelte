<script lang="ts">
  import { untrack } from 'svelte';
  import type { Drawing } from '#shared/marks/mark';
  import type { Box } from '#shared/maths/geometry';
  import { settings } from '../../app/settings.svelte';
  import Button from '../../ui/Button.svelte';
  import { placeBox } from '../shares';
  import { liftFrom } from './lift-from';
  import SignaturePicture from './SignaturePicture.svelte';

  let { drawing = $bindable() }: { drawing: Drawing | undefined } = $props();

  /** In shares of the camera's picture. */
  const GUIDE: Box = [0.2, 0.3, 0.6, 0.4];

  let video = $state<HTMLVideoElement>();
  let isLive = $state(false);
  let problem = $state<string>();

  /** The camera is on only while its picture is shown. */
  function film(element: HTMLVideoElement): () => void {
    const deviceId = untrack(() => settings.current.camera.deviceId) ?? undefined;
    const opening = navigator.mediaDevices.getUserMedia({ video: { deviceId, width: { ideal: 1920 } } }).then(
      (stream) => (element.srcObject = stream),
      () => void (problem = 'No camera could be opened. See that one is connected, and not in use.'),
    );
    return () => void opening.then((stream) => stream?.getTracks().forEach((track) => track.stop()));
  }

  function take(): void {
    drawing = video && liftFrom(video, { width: video.videoWidth, height: video.videoHeight }, GUIDE);
    problem = drawing ? undefined : 'No writing was found in the frame.';
  }
</script>

{#if drawing}
  <div class="lifted" role="img" aria-label="The signature, lifted off its paper"><SignaturePicture {drawing} /></div>
{:else}
  <div class="camera">
    <video bind:this={video} autoplay muted onplaying={() => (isLive = true)} {@attach film}></video>
    <div class="guide" {@attach placeBox(GUIDE)}></div>
  </div>
  <div class="row">
    <p class={['grow', problem ? 'error' : 'hint']} role="status">
      {problem ?? 'Sign on plain paper, and hold it so that the paper fills the frame.'}
    </p>
    <Button disabled={!isLive} onclick={take}>Take</Button>
  </div>
{/if}

<style>
  .camera {
    position: relative;
    width: fit-content;
    margin: auto;
  }

  video {
    display: block;
    max-width: 100%;
    max-height: 280px;
    background: var(--stage);
  }

  .guide {
    position: absolute;
    outline: 2px solid var(--outline);
  }

  .lifted {
    height: 190px;
    padding: var(--space-4);
    border-radius: var(--radius);
    background: white;
  }
</style>
