<script lang="ts">
  import Camera from '@lucide/svelte/icons/camera';
  import Check from '@lucide/svelte/icons/check';
  import Crop from '@lucide/svelte/icons/crop';
  import Focus from '@lucide/svelte/icons/focus';
  import Hand from '@lucide/svelte/icons/hand';
  import Hourglass from '@lucide/svelte/icons/hourglass';
  import Moon from '@lucide/svelte/icons/moon';
  import Rotate3d from '@lucide/svelte/icons/rotate-3d';
  import Scan from '@lucide/svelte/icons/scan';
  import Sun from '@lucide/svelte/icons/sun';
  import TriangleAlert from '@lucide/svelte/icons/triangle-alert';
  import ZoomIn from '@lucide/svelte/icons/zoom-in';
  import type { TextSizeAdvice } from '#shared/capture/text-size';
  import type { CaptureSession } from './session.svelte';

  const { session }: { session: CaptureSession } = $props();

  const HINTS = {
    starting: { icon: Hourglass, tone: 'plain', text: 'Getting ready…' },
    failed: { icon: TriangleAlert, tone: 'warning', text: 'Page finding has stopped. The shutter still works' },
    ready: { icon: Camera, tone: 'good', text: 'Ready. Press Space' },
    'no-page': { icon: Scan, tone: 'plain', text: 'Show a page to the camera' },
    'move-closer': { icon: ZoomIn, tone: 'warning', text: 'Move closer' },
    'cut-off': { icon: Crop, tone: 'warning', text: 'The page is cut off' },
    'too-tilted': { icon: Rotate3d, tone: 'warning', text: 'Too tilted. Face the page to the camera' },
    'too-dark': { icon: Moon, tone: 'warning', text: 'Too dark. Add some light' },
    glare: { icon: Sun, tone: 'warning', text: 'Glare. Tip the page or move the light' },
    'out-of-focus': { icon: Focus, tone: 'warning', text: 'Out of focus' },
    'hold-steady': { icon: Hand, tone: 'plain', text: 'Hold steady' },
    capturing: { icon: Camera, tone: 'good', text: 'Capturing' },
    'next-page': { icon: Check, tone: 'good', text: 'Got it. Next page' },
  };

  const ADVICE: Record<TextSizeAdvice, string> = {
    'come-closer': 'The print is too small for this camera. Move closer',
    'turn-sideways': 'The print is too small for this camera. Turn the page sideways, and move closer',
    'better-camera': 'The print is too small for this camera. Scan it with a phone instead',
  };

  /** Neither line holds up a capture. */
  const asides = $derived.by(() => {
    const { advice, isStuck, hint } = session.watcher;
    const offersShutter = isStuck && (session.isAuto || hint !== 'hold-steady');
    const retake = hint === 'next-page' && advice !== 'better-camera' ? ' for a retake' : '';
    return [advice && ADVICE[advice] + retake, offersShutter && 'Press Space to take it as it is'].filter(Boolean);
  });

  const hint = $derived.by(() => {
    const { failure, measurement, hint } = session.watcher;
    if (session.isExposing) return HINTS.capturing;
    if (failure) return HINTS.failed;
    if (!measurement) return HINTS.starting;
    return HINTS[hint === 'hold-steady' && !session.isAuto ? 'ready' : hint];
  });
</script>

<p class="row {hint.tone}" role="status" aria-label="Hint" title={session.watcher.failure}>
  <hint.icon size={18} />{hint.text}
</p>
<div role="status" aria-label="Advice">
  {#each asides as aside (aside)}<p class="row aside">{aside}</p>{/each}
</div>

<style>
  p {
    height: 38px;
    padding: 0 18px 0 14px;
    border-radius: 19px;
    background: rgb(14 17 16 / 82%);
    box-shadow: 0 0 0 1px rgb(255 255 255 / 12%);
    color: #fff;
    font-size: var(--text-title);
    font-weight: 500;
    white-space: nowrap;
    transition:
      background var(--quick),
      color var(--quick);
  }

  div {
    display: grid;
    justify-items: center;
  }

  .aside {
    height: 28px;
    margin-top: 6px;
    padding: 0 14px;
    font-size: inherit;
  }

  .good {
    background: var(--outline);
    color: #06200f;
  }

  .warning {
    background: var(--caution);
    color: #2a1c00;
  }
</style>
