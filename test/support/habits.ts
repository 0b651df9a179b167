import { encodeJpeg } from '#electron/formats/jpeg/write';
import { remap, sampleMap } from '#electron/imaging/remap';
import type { Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { sourceOf } from './engine';
import { blurred, withHand } from './scenes';

// What a real webcam and a real hand do to a page that has not changed.

const mapped = (picture: Raster, level: (own: number, at: number) => number): Raster => ({
  ...picture,
  data: new Uint8Array(new Uint8ClampedArray(picture.data).map(level)),
});

/** Auto-exposure changes the gain and the tone curve together, and may clip the paper. */
export function autoExposed(picture: Raster, gain: number, gamma: number) {
  return mapped(picture, (level) => 255 * gain * (level / 255) ** gamma);
}

/** The shadow of spread fingers that stay out of the picture. `softness` is its penumbra in pixels. */
export function withFingerShadows(picture: Raster, [x, y]: Point, softness: number, depth = 0.4) {
  let hand = mapped(picture, () => 0);
  for (const finger of [-1, 0, 1, 2]) hand = withHand(hand, [x + 8 * finger, y + 220], [x + 34 * finger, y], 13);
  const { data } = blurred(hand, softness);
  return mapped(picture, (level, at) => level * (1 - (depth * data[at - (at % 3)]) / 196));
}

export async function compressed(picture: Raster, quality: number): Promise<Raster> {
  const pixels = await (await sourceOf(encodeJpeg(picture, quality))).pixels();
  return { ...pixels, data: pixels.data.slice() };
}

/** The sheet with its middle moved by these shares of its size, as when it bows between two hands. */
export function flexed(sheet: Raster, [across, down]: Point) {
  const bow = (share: number) => Math.sin(Math.PI * share);
  const grid = sampleMap(sheet, ([x, y]) => [
    sheet.width * (x + across * bow(x) * (0.4 + 0.6 * y)),
    sheet.height * (y + down * bow(y) * bow(x)),
  ]);
  return remap(sheet, grid, 1);
}
