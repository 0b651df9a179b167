<script lang="ts">
  import type { QrCode } from '#shared/devices/phone';

  const { code, label }: { code: QrCode; label: string } = $props();

  /** Modules of white that a reader needs around the code. */
  const QUIET_ZONE = 4;

  const side = $derived(code.length + 2 * QUIET_ZONE);
  const modules = $derived(code.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : ''))));
</script>

<svg viewBox="{-QUIET_ZONE} {-QUIET_ZONE} {side} {side}" role="img" aria-label={label} shape-rendering="crispEdges">
  <path d={modules.join('')} />
</svg>

<style>
  svg {
    width: 100%;
    border-radius: var(--radius-large);
    background: #fff;
    fill: #000;
  }
</style>
