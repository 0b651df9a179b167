import type { Raster } from '#shared/raster';
import { luma } from '../kernels/basic';

/** Levels. On a page with white paper, a stroke's edge lies about here. */
const STROKE_EDGE = 150;

/** The ink of a rendered page: one channel, 0 for ink and 255 for the rest. */
export function inkMask(page: Raster): Raster {
  const gray = luma(page);
  const data = new Uint8Array(gray.data.length);
  for (let at = 0; at < data.length; at++) data[at] = gray.data[at] < STROKE_EDGE ? 0 : 255;
  return { ...gray, data };
}
