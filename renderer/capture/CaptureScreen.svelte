<script lang="ts">
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { onDestroy, untrack } from 'svelte';
  import type { DocumentSummary } from '#shared/app/library';
  import type { ViewOf } from '#shared/app/view';
  import type { Size } from '#shared/maths/geometry';
  import { api } from '../app/api';
  import { onClosing } from '../app/closing';
  import Button from '../ui/Button.svelte';
  import Switch from '../ui/Switch.svelte';
  import CameraPanel from './CameraPanel.svelte';
  import CameraTrouble from './CameraTrouble.svelte';
  import Filmstrip from './Filmstrip.svelte';
  import IntakeFrame from './IntakeFrame.svelte';
  import { preferences } from './preferences';
  import { CaptureSession } from './session.svelte';
  import Shutter from './Shutter.svelte';
  import Viewfinder from './Viewfinder.svelte';

  const { document, view }: { document: DocumentSummary; view: ViewOf<'camera'> } = $props();

  const start = untrack(() => view);
  const session = new CaptureSession(start);
  const { camera } = session;
  let showsOptions = $state(false);

  const pixels = ({ width, height }: Size): string => `${width} × ${height}`;
  const facts = $derived([
    camera.feed && pixels(camera.feed.size),
    camera.stillSize && `photos ${pixels(camera.stillSize)}`,
  ]);

  // These two preferences, and no others, need the camera opened anew.
  const wanted = $derived(JSON.stringify([preferences().deviceId, preferences().preset]));
  $effect(() => {
    if (wanted) untrack(() => void camera.open());
  });
  $effect(() => {
    const notice = (): void => void camera.noticeDevices();
    navigator.mediaDevices.addEventListener('devicechange', notice);
    return () => navigator.mediaDevices.removeEventListener('devicechange', notice);
  });
  onDestroy(() => void session.close());
  onClosing(() => (session.isAuto = false));
</script>

<IntakeFrame
  {document}
  {facts}
  finish={() => session.close()}
  inTurn={session.inTurn}
  onspace={() => session.shutter()}
>
  {#snippet tools()}
    <Button
      variant="quiet"
      icon={SlidersHorizontal}
      aria-expanded={showsOptions}
      onclick={() => (showsOptions = !showsOptions)}
    >
      Options
    </Button>
  {/snippet}
  {#if camera.trouble}
    <CameraTrouble
      {camera}
      trouble={camera.trouble}
      onfiles={() => api.chooseFiles({ documentId: start.documentId, before: start.before })}
    />
  {:else}
    <Viewfinder {session} />
  {/if}
  {#snippet dock()}
    <Filmstrip
      {session}
      before={start.before}
      placeholder={session.isAuto
        ? 'Lay pages down one after another. Each is taken as it comes to rest.'
        : 'Pages appear here as you take them.'}
    />
    <Switch label="Auto-capture" checked={session.isAuto} onchange={(isAuto: boolean) => session.setAuto(isAuto)} />
    <Shutter disabled={camera.trouble !== undefined} onclick={() => session.shutter()} />
  {/snippet}
  {#snippet panel()}
    {#if showsOptions}<CameraPanel {camera} />{/if}
  {/snippet}
</IntakeFrame>
