<script lang="ts">
  import type { Drawing, Mark } from '#shared/marks/mark';
  import { boxCorners } from '#shared/maths/geometry';
  import { colourOf, pathOf } from './paths';

  const { drawing }: { drawing: Drawing } = $props();

  const mark: Mark = $derived({ id: '', kind: 'signature', drawing, place: boxCorners([0, 0, drawing.aspect, 1]) });
</script>

<svg viewBox="0 0 {1000 * drawing.aspect} 1000" aria-hidden="true">
  <path d={pathOf(mark)} fill={colourOf(mark)} fill-rule="evenodd" />
</svg>

<style>
  svg {
    display: block;
    width: 100%;
    height: 100%;
  }
</style>
