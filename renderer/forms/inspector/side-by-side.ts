import type { Correspondence } from '#shared/forms/template';
import type { Box, Point, Size } from '#shared/maths/geometry';

export type Side = keyof Correspondence;
export const SIDES: readonly Side[] = ['scan', 'template'];

/** Units of the layout. */
const HEIGHT = 1000;
const GAP = 30;

/** The scan and the template beside each other at one height, as one picture. */
export class SideBySide implements Size {
  readonly height = HEIGHT;
  readonly width: number;
  readonly boxes: Record<Side, Box>;

  constructor(readonly sizes: Record<Side, Size>) {
    const [left, right] = SIDES.map((side) => (HEIGHT * sizes[side].width) / sizes[side].height);
    this.width = left + GAP + right;
    this.boxes = { scan: [0, 0, left, HEIGHT], template: [left + GAP, 0, right, HEIGHT] };
  }

  toLayout(side: Side, [x, y]: Point): Point {
    const scale = HEIGHT / this.sizes[side].height;
    return [this.boxes[side][0] + x * scale, y * scale];
  }

  toPicture(side: Side, [x, y]: Point): Point {
    const scale = this.sizes[side].height / HEIGHT;
    return [(x - this.boxes[side][0]) * scale, y * scale];
  }
}
