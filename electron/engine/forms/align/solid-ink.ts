import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { darkerBy } from '../../../imaging/masks';
import { close, dilate, erode } from '../../../imaging/morphology';
import { ANCHOR_RADIUS } from './anchors';

/** Radii in the sheet's pixels: wider than any printed stroke, and wider than any bubble. */
const STROKE_RADIUS = 3;
const BUBBLE_RADIUS = 16;

const DARK = { share: 0.4, levels: 10 };

/** Gives a test for whether an anchor at a point overlaps solid ink, such as a filled-in bubble. */
export function solidInkTest(gray: Raster, scale: number): (at: Point) => boolean {
  const dark = darkerBy(gray, close(gray, Math.round(BUBBLE_RADIUS * scale)), DARK);
  const { width, data } = dilate(erode(dark, Math.round(STROKE_RADIUS * scale)), ANCHOR_RADIUS);
  return ([x, y]) => data[Math.floor(y) * width + Math.floor(x)] > 0;
}
