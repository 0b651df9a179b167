<script lang="ts">
  import type { Drawing } from '#shared/marks/mark';
  import { between, type Point } from '#shared/maths/geometry';
  import { followDrag } from '../../ui/drag';
  import { liftFrom } from './lift-from';
  import { INKS } from './placing';

  let { drawing = $bindable() }: { drawing: Drawing | undefined } = $props();

  /** In the canvas's pixels. */
  const NIB = 6;

  function draw(press: PointerEvent & { currentTarget: HTMLCanvasElement }): void {
    const canvas = press.currentTarget;
    const pen = canvas.getContext('2d');
    if (!pen || press.button !== 0) return;
    const { left, top, width } = canvas.getBoundingClientRect();
    const pointOf = ({ clientX, clientY }: PointerEvent): Point => [
      ((clientX - left) * canvas.width) / width,
      ((clientY - top) * canvas.width) / width,
    ];
    Object.assign(pen, { lineCap: 'round', lineJoin: 'round', strokeStyle: `rgb(${INKS.blue.join(' ')})` });
    let [last, reached] = [pointOf(press), pointOf(press)];
    // From middle to middle of the pointer's steps, which rounds their corners.
    const extend = (event: PointerEvent): void => {
      const [point, from] = [pointOf(event), reached];
      reached = between(last, point, 0.5);
      pen.lineWidth = NIB * (event.pointerType === 'pen' ? 0.5 + event.pressure : 1);
      pen.beginPath();
      pen.moveTo(...from);
      pen.quadraticCurveTo(...last, reached[0] + 0.01, reached[1]);
      pen.stroke();
      last = point;
    };
    extend(press);
    followDrag(press, { move: extend, end: () => (drawing = liftFrom(canvas, canvas, [0, 0, 1, 1])) });
  }
</script>

<canvas width="1000" height="380" aria-label="Draw your signature here" onpointerdown={draw}></canvas>
<p class="hint">Sign with a mouse, a finger or a pen.</p>

<style>
  canvas {
    width: 100%;
    border-radius: var(--radius);
    outline: 1px solid var(--line-strong);
    background: white;
    cursor: crosshair;
    touch-action: none;
  }
</style>
