<script lang="ts">
  import ChevronLeft from '@lucide/svelte/icons/chevron-left';
  import SlidersHorizontal from '@lucide/svelte/icons/sliders-horizontal';
  import { onDestroy, untrack } from 'svelte';
  import type { Size } from '#shared/geometry';
  import type { DocumentSummary } from '#shared/library';
  import type { ViewOf } from '#shared/view';
  import { api } from '../app/api';
  import { onClosing } from '../app/closing';
  import { navigation } from '../app/navigation.svelte';
  import Button from '../ui/Button.svelte';
  import { isOverlayOpen } from '../ui/dialogs';
  import { isTyping } from '../ui/keys';
  import Switch from '../ui/Switch.svelte';
  import Toolbar from '../ui/Toolbar.svelte';
  import { count } from '../ui/words';
  import CameraPanel from './CameraPanel.svelte';
  import CameraTrouble from './CameraTrouble.svelte';
  import Filmstrip from './Filmstrip.svelte';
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
    count(document.pages, 'page'),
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

  async function leave(): Promise<void> {
    await session.close();
    await navigation.go({ screen: 'document', documentId: start.documentId });
  }

  /** Space is the shutter, except on a control that the keyboard has been moved to. */
  function onkeydown(event: KeyboardEvent): void {
    if (event.defaultPrevented || isOverlayOpen() || isTyping()) return;
    if (event.key === 'Escape') void leave();
    if (event.key !== ' ' || event.target !== window.document.body) return;
    event.preventDefault();
    if (!event.repeat) session.shutter();
  }

  /** A button that was clicked would keep the focus, and take the next Space for itself. */
  function releaseFocus({ target, detail }: MouseEvent): void {
    if (detail > 0 && !isOverlayOpen() && target instanceof Element) target.closest('button')?.blur();
  }
</script>

<svelte:window {onkeydown} onclick={releaseFocus} />

<Toolbar>
  <Button variant="quiet" icon={ChevronLeft} label="Back to all pages" onclick={leave} />
  <div class="grow">
    <h1 class="truncate">{document.title}</h1>
    <p class="hint truncate">{facts.filter(Boolean).join(' · ')}</p>
  </div>
  <Button
    variant="quiet"
    icon={SlidersHorizontal}
    aria-expanded={showsOptions}
    onclick={() => (showsOptions = !showsOptions)}
  >
    Options
  </Button>
  <Button variant="primary" onclick={leave}>Done</Button>
</Toolbar>

<div class="workbench">
  <div class="column grow">
    {#if camera.trouble}
      <CameraTrouble
        {camera}
        trouble={camera.trouble}
        onfiles={() => api.chooseFiles({ documentId: start.documentId, before: start.before })}
      />
    {:else}
      <Viewfinder {session} />
    {/if}
    <div class="dock row">
      <Filmstrip {session} before={start.before} />
      <Switch label="Auto-capture" checked={session.isAuto} onchange={(isAuto: boolean) => session.setAuto(isAuto)} />
      <Shutter disabled={camera.trouble !== undefined} onclick={() => session.shutter()} />
    </div>
  </div>
  {#if showsOptions}<CameraPanel {camera} />{/if}
</div>

<style>
  h1 {
    font-size: var(--text-body);
    line-height: 1.2;
  }

  .workbench {
    display: flex;
    flex: 1;
    min-height: 0;
  }

  .column {
    display: flex;
    flex-direction: column;
  }

  .dock {
    flex: none;
    gap: var(--space-5);
    height: 132px;
    padding: 0 var(--space-5) 0 var(--space-3);
    border-top: 1px solid var(--line);
    background: var(--sidebar);
  }
</style>
