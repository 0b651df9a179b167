<script lang="ts">
  import { fade } from 'svelte/transition';
  import { turnedSize } from '#shared/capture/raw-frame';
  import DebugReadout from './DebugReadout.svelte';
  import HintPill from './HintPill.svelte';
  import PageOutline from './PageOutline.svelte';
  import { preferences } from './preferences';
  import type { CaptureSession } from './session.svelte';

  const { session }: { session: CaptureSession } = $props();

  const { camera, watcher } = $derived(session);
  const { turns, mirror, debug } = $derived(preferences());
  // The video's own size, since the track's settings know nothing of a frame that carries a rotation.
  let videoWidth = $state(0);
  let videoHeight = $state(0);
  const shown = $derived(videoWidth > 0 ? { width: videoWidth, height: videoHeight } : camera.feed?.size);
  const { width, height } = $derived(turnedSize(shown ?? { width: 16, height: 9 }, turns));
  const outlines = $derived(watcher.outlines.map(({ corners }) => corners));
  const isGood = $derived(['hold-steady', 'capturing', 'next-page'].includes(watcher.hint));
</script>

<div class="viewfinder">
  {#if camera.feed}
    <div class="picture" class:mirror style:--aspect={width / height}>
      <video
        aria-label="Camera preview"
        autoplay
        muted
        disablepictureinpicture
        bind:videoWidth
        bind:videoHeight
        class:sideways={turns % 2 === 1}
        style:rotate="{90 * turns}deg"
        srcobject={camera.feed.stream}
      ></video>
      {#if watcher.measurement}
        {@const { frame, candidates } = watcher.measurement}
        <svg viewBox="0 0 {frame.width} {frame.height}" preserveAspectRatio="none" aria-hidden="true">
          {#each debug === 'off' ? [] : candidates as { corners }, index (index)}
            <polygon points={corners.join(' ')} />
          {/each}
          {#if outlines.length > 0}
            <g out:fade={{ duration: 150 }}>
              <PageOutline {outlines} {frame} {isGood} progress={watcher.progress} />
            </g>
          {/if}
        </svg>
      {/if}
      {#key session.flashes}{#if session.flashes > 0}<div class="flash"></div>{/if}{/key}
    </div>
  {/if}
  <div class="top"><HintPill {session} /></div>
  {#if debug !== 'off'}<DebugReadout {watcher} full={debug === 'full'} />{/if}
</div>

<style>
  .viewfinder {
    --caution: #ffc247;

    position: relative;
    display: grid;
    flex: 1;
    place-items: center;
    min-height: 0;
    background: #0c0e0d;
    container-type: size;
  }

  .picture {
    position: relative;
    width: min(100cqw, 100cqh * var(--aspect));
    height: min(100cqh, 100cqw / var(--aspect));
    overflow: hidden;
    container-type: size;
  }

  .mirror {
    scale: -1 1;
  }

  video,
  svg,
  .flash {
    position: absolute;
    top: 50%;
    left: 50%;
    width: 100cqw;
    height: 100cqh;
    translate: -50% -50%;
  }

  .sideways {
    width: 100cqh;
    height: 100cqw;
  }

  polygon {
    fill: none;
    stroke: #c86eff;
    vector-effect: non-scaling-stroke;
  }

  .flash {
    background: #fff;
    opacity: 0;
    animation: flash 280ms ease-out;
  }

  @keyframes flash {
    from {
      opacity: 0.7;
    }
  }

  .top {
    position: absolute;
    top: var(--space-4);
    display: grid;
    justify-items: center;
  }
</style>
