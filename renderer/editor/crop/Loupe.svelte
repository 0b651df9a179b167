<script lang="ts">
  import type { Point, Quad, Size } from '#shared/maths/geometry';
  import type { Viewport } from '../../ui/viewport.svelte';

  interface Props {
    bitmap: ImageBitmap;
    /** The original's size, which `at` and `quad` are in. */
    size: Size;
    at: Point;
    quad: Quad;
    viewport: Viewport;
  }

  const { bitmap, size, at, quad, viewport }: Props = $props();

  /** Screen pixels. */
  const RADIUS = 72;
  const CLEARANCE = RADIUS + 52;

  /** Screen pixels for each of the original's: always more than the stage shows, and never fewer than one. */
  const zoom = $derived(Math.max(1, 3.5 * viewport.scale));

  /** Above the handle, since a hand comes from below. With no room there, beside it, towards the middle. */
  const centre = $derived.by((): Point => {
    const [x, y] = viewport.toScreen(at);
    const inside = (value: number, room: number): number => Math.min(room - RADIUS - 8, Math.max(RADIUS + 8, value));
    if (y > CLEARANCE + RADIUS) return [inside(x, viewport.width), inside(y - CLEARANCE, viewport.height)];
    return [inside(x + (x < viewport.width / 2 ? CLEARANCE : -CLEARANCE), viewport.width), RADIUS + 8];
  });

  function draw(canvas: HTMLCanvasElement): void {
    canvas.width = canvas.height = 2 * RADIUS * devicePixelRatio;
    const pen = canvas.getContext('2d');
    if (!pen) return;
    const [reach, density] = [RADIUS / zoom, bitmap.width / size.width];
    pen.imageSmoothingEnabled = zoom < 2 * density;
    pen.drawImage(
      bitmap,
      (at[0] - reach) * density,
      (at[1] - reach) * density,
      2 * reach * density,
      2 * reach * density,
      0,
      0,
      canvas.width,
      canvas.height,
    );
    pen.scale(devicePixelRatio, devicePixelRatio);
    pen.strokeStyle = getComputedStyle(canvas).getPropertyValue('--outline');
    pen.lineWidth = 1.5;
    for (const [x, y] of quad) pen.lineTo(RADIUS + (x - at[0]) * zoom, RADIUS + (y - at[1]) * zoom);
    pen.closePath();
    pen.stroke();
  }
</script>

<canvas
  data-testid="loupe"
  style:width="{2 * RADIUS}px"
  style:height="{2 * RADIUS}px"
  style:translate="{centre[0] - RADIUS}px {centre[1] - RADIUS}px"
  {@attach draw}
></canvas>

<style>
  canvas {
    position: absolute;
    z-index: 2;
    border-radius: 50%;
    background: var(--stage);
    box-shadow:
      0 0 0 3px white,
      0 4px 18px 3px rgb(0 0 0 / 45%);
    pointer-events: none;
  }
</style>
