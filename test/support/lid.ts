import { boxCorners, type Point, type Size } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { drawReceipt } from '../../scripts/drawing/samples';
import { blurred, resized, withPolygon } from './scenes';

const GLASS = { width: 1700, height: 2339 };

export function lid(level: number, size: Size = GLASS): Raster {
  return { ...size, channels: 3, data: new Uint8Array(3 * size.width * size.height).fill(level) };
}

/** The things laid square on a ground, each with the thin shadow that paper casts unless it is printed there. */
export function laidOn(ground: Raster, things: readonly (readonly [Raster, Point])[], isPrinted = false): Raster {
  const shade = Math.round(0.75 * ground.data[0]);
  const shadows = things.reduce(
    (picture, [{ width, height }, [x, y]]) =>
      withPolygon(picture, boxCorners([x, y, width + 3, height + 3]), [shade, shade, shade]),
    ground,
  );
  const data = Uint8Array.from(isPrinted ? ground.data : blurred(shadows, 3).data);
  for (const [{ width, height, data: own }, [x, y]] of things)
    for (let row = 0; row < height; row++)
      data.set(own.subarray(3 * row * width, 3 * (row + 1) * width), 3 * ((y + row) * ground.width + x));
  return { ...ground, data };
}

/** Dusk over a hill: dim, with no white in it. */
export function snapshot(size: Size): Raster {
  const sky = lid(0, size);
  for (let at = 0; at < sky.data.length; at += 3) sky.data.set([90 + (80 * at) / sky.data.length, 110, 170], at);
  return withPolygon(
    sky,
    [
      [0, size.height],
      [size.width / 3, size.height / 2],
      [size.width, size.height],
    ],
    [40, 70, 40],
  );
}

/** Two receipts and a photograph at 200 dpi, and where each lies, in reading order. */
export async function threeThings() {
  const drawn = await drawReceipt();
  const receipt = resized(drawn, { width: 630, height: Math.round((630 * drawn.height) / drawn.width) });
  const small = resized(receipt, { width: 420, height: Math.round((2 * receipt.height) / 3) });
  return [
    [receipt, [100, 90]],
    [small, [1000, 60]],
    [snapshot({ width: 800, height: 540 }), [800, 1680]],
  ] as const;
}
