<script lang="ts">
  import { diagonal, middleOf, type Quad, type Size } from '#shared/maths/geometry';
  import { mean } from '#shared/maths/statistics';

  interface Props {
    /** The page's, or one for each of several things. */
    outlines: readonly Quad[];
    frame: Size;
    isGood: boolean;
    /** How full the ring is, from 0 to 1. */
    progress: number;
  }

  const { outlines, frame, isGood, progress }: Props = $props();

  /** Of the frame's diagonal. */
  const RING_RADIUS = 0.042;

  // In half pixels, so that a page at rest causes no repainting.
  const pathOf = (corners: Quad): string =>
    `M${corners.map((corner) => corner.map((value) => Math.round(2 * value) / 2).join(' ')).join('L')}Z`;
  const sides = $derived(outlines.map(pathOf).join(''));
  const [x, y] = $derived([0, 1].map((axis) => mean(outlines.map((corners) => middleOf(corners)[axis]))));
  const radius = $derived(RING_RADIUS * diagonal(frame));
</script>

<g class:good={isGood}>
  <path class="shade" style:d={`path('M0 0H${frame.width}V${frame.height}H0Z${sides}')`} />
  <path class="edge" style:d={`path('${sides}')`} />
  {#if progress > 0}
    <g transform="translate({x} {y}) rotate(-90)" stroke-width={radius / 5}>
      <circle class="well" r={radius * 1.3} />
      <circle class="track" r={radius} />
      <circle class="ring" r={radius} pathLength="1" style:stroke-dashoffset={1 - progress} />
    </g>
  {/if}
</g>

<style>
  path {
    transition:
      d 70ms linear,
      stroke 200ms;
  }

  .shade {
    fill: rgb(0 0 0 / 26%);
    fill-rule: evenodd;
  }

  .edge {
    fill: none;
    stroke: var(--caution);
    stroke-linejoin: round;
    stroke-width: 3px;
    vector-effect: non-scaling-stroke;
  }

  .good .edge {
    stroke: var(--outline);
  }

  .well {
    fill: rgb(14 17 16 / 70%);
  }

  .track,
  .ring {
    fill: none;
    stroke: rgb(255 255 255 / 25%);
  }

  .ring {
    stroke: var(--outline);
    stroke-dasharray: 1 2;
    stroke-linecap: round;
    transition: stroke-dashoffset 70ms linear;
  }
</style>
