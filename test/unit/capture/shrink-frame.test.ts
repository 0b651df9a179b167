import { expect, test } from 'vitest';
import { toRgb } from '#electron/imaging/video';
import { copyBox, lumaOf, type RawFrame } from '#shared/capture/raw-frame';
import { shrinkFrame } from '#shared/capture/shrink-frame';
import type { Raster } from '#shared/maths/raster';
import { toRawFrame } from '../../support/film';
import { mirrored, resized, turnedClockwise } from '../../support/scenes';

const [width, height] = [192, 108];
const pixels = width * height;
const colourAt = (pixel: number) => [30 + (pixel % width), 20 + 2 * Math.floor(pixel / width), 160];
const colours = Array.from({ length: pixels }, (_, pixel) => colourAt(pixel));
const picture: Raster = { width, height, channels: 3, data: Uint8Array.from(colours.flat()) };

const i420 = toRawFrame(picture).bytes;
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

const SIZES = [
  { width: 96, height: 54 },
  { width: 78, height: 44 },
  { width: 50, height: 28 },
];

test.each(FORMS)('a $format frame shrinks and turns as OpenCV does it, unmirrored', (form) => {
  for (const size of SIZES) {
    let expected = resized(picture, size);
    // Colour is kept for every other pixel, and changes by this much from one to the next.
    const tolerance = 3 + (2 * height) / size.height;
    for (const turns of [0, 1, 2, 3]) {
      const small = shrinkFrame({ ...toRawFrame(picture), ...form }, turns, size.width * size.height);
      const { data, ...shape } = toRgb(small);
      expect(expected).toMatchObject(shape);
      expect(Math.max(...data.map((level, at) => Math.abs(level - expected.data[at])))).toBeLessThanOrEqual(tolerance);
      expected = turnedClockwise(expected);
    }
  }
});

const turnedBy = (shown: Raster, turns: number): Raster =>
  turns ? turnedBy(turnedClockwise(shown), turns - 1) : shown;

test.each([0, 1, 2, 3].flatMap((turns) => [false, true].map((flip) => ({ turns, flip }))))(
  'a frame that carries $turns turns and flip $flip is measured and recorded as it is shown',
  (orientation) => {
    const [frame, turned] = [{ ...toRawFrame(picture), orientation }, turnedBy(picture, orientation.turns)];
    // The camera is also mounted sideways, which the person has set.
    const shown = toRawFrame(turnedClockwise(orientation.flip ? mirrored(turned) : turned));
    expect(shrinkFrame(frame, 1, pixels / 4).luma).toEqual(shrinkFrame(shown, 0, pixels / 4).luma);
    const [recorded, expected] = [new Uint8Array(1200), new Uint8Array(1200)];
    copyBox(lumaOf(frame, 1), [5, 9, 40, 30], recorded);
    copyBox(lumaOf(shown, 0), [5, 9, 40, 30], expected);
    expect(recorded).toEqual(expected);
  },
);

test('fine stripes turn grey, however far a frame shrinks', () => {
  const data = picture.data.map((_, at) => (Math.floor(at / 3) % 4 < 2 ? 0 : 255));
  const small = toRgb(shrinkFrame(toRawFrame({ ...picture, data }), 0, 24 * 14));
  expect(Math.max(...small.data.map((level) => Math.abs(level - 128)))).toBeLessThan(40);
});
