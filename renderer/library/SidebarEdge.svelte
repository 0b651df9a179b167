<script lang="ts">
  import { SIDEBAR_WIDTH } from '#shared/app/settings';
  import { clamp } from '#shared/maths/geometry';
  import { settings } from '../app/settings.svelte';
  import { arrowDirection, followDrag } from '../ui/drag';

  const KEY_STEP = 16;
  const width = $derived(settings.current.sidebarWidth);

  function setWidth(wanted: number): void {
    settings.change({ sidebarWidth: Math.round(clamp(wanted, SIDEBAR_WIDTH.least, SIDEBAR_WIDTH.most)) });
  }

  function drag(press: PointerEvent): void {
    const before = width;
    press.preventDefault();
    followDrag(press, { move: ({ clientX }) => setWidth(clientX), end: (cancelled) => cancelled && setWidth(before) });
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex, a11y_no_noninteractive_element_interactions (a separator with a value is a control) -->
<div
  role="separator"
  tabindex="0"
  aria-label="Width of the sidebar"
  aria-orientation="vertical"
  aria-valuenow={width}
  aria-valuemin={SIDEBAR_WIDTH.least}
  aria-valuemax={SIDEBAR_WIDTH.most}
  onpointerdown={drag}
  ondblclick={() => setWidth(SIDEBAR_WIDTH.usual)}
  onkeydown={(event) => setWidth(width + KEY_STEP * (arrowDirection(event)?.[0] ?? 0))}
></div>

<style>
  div {
    position: absolute;
    inset: 0 -4px 0 auto;
    z-index: 2;
    width: 7px;
    border-inline: 2px solid transparent;
    background-clip: padding-box;
    outline: none;
    cursor: col-resize;
    touch-action: none;
    transition: background-color var(--quick);
  }

  div:is(:hover, :active, :focus-visible) {
    background-color: var(--accent);
  }
</style>
