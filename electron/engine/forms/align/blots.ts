import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { darkerBy } from '../../../imaging/masks';
import { close, dilate, erode } from '../../../imaging/morphology';
import { ANCHOR_RADIUS } from './anchors';

/** Pixels of the sheet, from the middle to the edge: more than any stroke of print, and more than any bubble. */
const STROKE_RADIUS = 3;
const BUBBLE_RADIUS = 16;

const DARK = { share: 0.4, levels: 10 };

/** Says whether an anchor at a point takes in a blot: a patch of solid ink, such as a bubble that is filled in. */
export function findBlots(gray: Raster, scale: number): (at: Point) => boolean {
  const dark = darkerBy(gray, close(gray, Math.round(BUBBLE_RADIUS * scale)), DARK);
  const { width, data } = dilate(erode(dark, Math.round(STROKE_RADIUS * scale)), ANCHOR_RADIUS);
  return ([x, y]) => data[Math.floor(y) * width + Math.floor(x)] > 0;
}
