import { expect, test } from 'vitest';
import { shrinkFrame, type RawFrame } from '#shared/capture/shrink-frame';
import type { Raster } from '#shared/raster';
import { toYuv420 } from '../../support/film';
import { resized, turnedClockwise } from '../../support/scenes';

const [width, height] = [192, 108];
const pixels = width * height;
const colourAt = (pixel: number) => [30 + (pixel % width), 20 + 2 * Math.floor(pixel / width), 160];
const colours = Array.from({ length: pixels }, (_, pixel) => colourAt(pixel));
const picture: Raster = { width, height, channels: 3, data: Uint8Array.from(colours.flat()) };

const i420 = toYuv420(picture);
const nv12 = i420.map((level, at) =>
  at < pixels ? level : i420[pixels + ((at - pixels) >> 1) + (at % 2) * (pixels / 4)],
);
const plane = (offset: number, stride: number) => ({ offset, stride });
const FORMS: Pick<RawFrame, 'format' | 'bytes' | 'layout'>[] = [
  { format: 'I420', bytes: i420, layout: [plane(0, width), plane(pixels, width / 2), plane(1.25 * pixels, width / 2)] },
  { format: 'NV12', bytes: nv12, layout: [plane(0, width), plane(pixels, width)] },
  {
    format: 'RGBX',
    bytes: Uint8Array.from(colours.flatMap((colour) => [...colour, 0])),
    layout: [plane(0, 4 * width)],
  },
];

test.each(FORMS)('a $format frame shrinks and turns as OpenCV does it, unmirrored', (form) => {
  let expected = resized(picture, { width: 80, height: 45 });
  for (const turns of [0, 1, 2, 3]) {
    const { data, ...shape } = shrinkFrame({ ...form, width, height, fullRange: false }, turns, 80 * 45);
    expect(expected).toMatchObject(shape);
    expect(Math.max(...data.map((level, at) => Math.abs(level - expected.data[at])))).toBeLessThanOrEqual(6);
    expected = turnedClockwise(expected);
  }
});
