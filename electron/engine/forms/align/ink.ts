import type { Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { cv } from '../../opencv';
import { Scope } from '../../opencv/scope';

/** A stroke is compared with the mean of a square this many pixels wide around it. */
const SURROUND = 9;

/** The contrast that gives half of the full response. It is low, so that pale ink counts nearly as much as black. */
const HALF_CONTRAST = 0.06;

/** Grey levels added to the surround, so that noise in dark places does not pass for contrast. */
const NOISE_FLOOR = 20;

/** The response to the darkest stroke. */
export const FULL_INK = 127;

/** A centre-surround response, independent of lighting: positive on ink, negative beside it, and zero in flat areas. */
export interface InkMap extends Size {
  readonly data: Int8Array;
}

export function inkMap(gray: Raster): InkMap {
  using scope = new Scope();
  const [picture, near, around] = [scope.matOf(gray), scope.mat(), scope.mat()];
  cv.GaussianBlur(picture, near, new cv.Size(3, 3), 0);
  cv.blur(picture, around, new cv.Size(SURROUND, SURROUND));
  const [stroke, surround] = [near.data, around.data];
  const data = new Int8Array(stroke.length);
  for (let at = 0; at < data.length; at++) {
    const darker = surround[at] - stroke[at];
    data[at] = (FULL_INK * darker) / (Math.abs(darker) + HALF_CONTRAST * (surround[at] + NOISE_FLOOR));
  }
  return { width: gray.width, height: gray.height, data };
}
