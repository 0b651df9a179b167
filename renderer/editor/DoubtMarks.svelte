<script lang="ts">
  import type { Quad, Size } from '#shared/maths/geometry';

  /** `places` are measured on a picture of this `size`, which the parent element shows. */
  const { places, size }: { places: readonly Quad[]; size: Size } = $props();
</script>

{#if places.length > 0}
  <svg viewBox="0 0 {size.width} {size.height}" preserveAspectRatio="none" role="img" aria-label="Places to check">
    {#each places as place, index (index)}
      <polygon class="halo" points={place.join(' ')} />
      <polygon points={place.join(' ')} />
    {/each}
  </svg>
{/if}

<style>
  svg {
    position: absolute;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }

  /* Not filled, since what lies inside is what must be read. */
  polygon {
    fill: none;
    stroke: var(--doubt);
    stroke-width: 2.5;
    stroke-linejoin: round;
    vector-effect: non-scaling-stroke;
  }

  .halo {
    stroke: white;
    stroke-width: 5;
  }
</style>
