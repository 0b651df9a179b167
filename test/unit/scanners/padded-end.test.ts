import { rgb } from 'pdf-lib';
import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { encodePng } from '#electron/formats/png/write';
import type { Raster } from '#shared/maths/raster';
import { seeded } from '../../../scripts/drawing/random';
import { drawSheet, drawTextSheet } from '../../support/drawing';
import { localEngine, sourceOf } from '../../support/engine';

const DPI = 150;
const pixels = (mm: number) => Math.round((mm / 25.4) * DPI);
const typed = async (width: number, height: number) =>
  (await drawTextSheet(1, { size: [width, height], dpi: DPI })).sheet;

/** The sheet at the top of a scan of this length, over a backing with streaks and noise unless it is pure white. */
function fed(sheet: Raster, length: number, level = 255): Raster {
  const [random, stride] = [seeded(1), 3 * sheet.width];
  const data = new Uint8Array(stride * pixels(length)).fill(level);
  if (level < 255)
    for (let at = 0; at < data.length; at++) data[at] = level + (at % stride < 60 ? 25 : 0) + 10 * random();
  data.set(sheet.data);
  return { ...sheet, height: pixels(length), data };
}

/** Millimetres, by the file's own resolution. */
async function lengthAfter(bytes: Uint8Array, isFed = true) {
  const { info } = await sourceOf((await localEngine().run('receiveSide', { bytes, dpi: DPI, isFed })) ?? bytes);
  expect(info.dpi).toBe(DPI);
  return (info.height / DPI) * 25.4;
}

const jpeg = (picture: Raster) => encodeJpeg(picture, 80, DPI);

test.each([
  ['A4', 210, 297, 3000, 255],
  ['A4 in a wider feeder', 216, 297, 381, 128],
  ['Letter', 215.9, 279.4, 900, 255],
  ['Legal', 215.9, 355.6, 900, 255],
  ['A5', 148, 210, 900, 255],
  ['a sheet of no standard size over grey', 210, 240, 900, 128],
  ['Letter over black', 215.9, 279.4, 900, 5],
])('%s is cut to its own length', async (_, width, height, length, level) => {
  const scan = fed(await typed(width, height), length, level);
  expect(Math.abs((await lengthAfter(jpeg(scan))) - height)).toBeLessThan(2);
});

test('a grey PNG is cut too', async () => {
  const scan = fed(await typed(210, 297), 876);
  const gray: Raster = { ...scan, channels: 1, data: scan.data.filter((_, at) => at % 3 === 0) };
  expect(await lengthAfter(encodePng(gray, DPI))).toBeCloseTo(297, 0);
});

test.each([
  ['a long receipt', () => typed(80, 900), 900],
  ['a long sheet', () => typed(210, 700), 700],
  ['Legal with a blank foot', async () => fed(await typed(215.9, 150), 355.6), 355.6],
  ['A3 with a blank foot', async () => fed(await typed(297, 150), 420), 420],
])('%s keeps its length and its resolution', async (_, draw, length) => {
  expect(await lengthAfter(jpeg(await draw()))).toBeCloseTo(length, 0);
});

test('nothing from the glass is cut', async () => {
  expect(await lengthAfter(jpeg(fed(await typed(210, 297), 500)), false)).toBeCloseTo(500, 0);
});

test.each([
  ['faint pencil', rgb(0.85, 0.85, 0.85)],
  ['pale yellow', rgb(1, 1, 0.7)],
])('one figure in %s after a long gap is kept', async (_, color) => {
  const sheet = await drawSheet(
    (page, { sans }) => {
      page.drawText('Invoice', { x: 60, y: page.getHeight() - 60, size: 20, font: sans });
      page.drawText('7', { x: 300, y: 3, size: 10, font: sans, color });
    },
    { size: [210, 800], dpi: DPI },
  );
  expect(Math.abs((await lengthAfter(jpeg(fed(sheet, 1200)))) - 814)).toBeLessThan(2);
});

test('the grey that stands for lost data is not taken for padding', async () => {
  const file = jpeg(await typed(210, 700));
  const bytes = Buffer.concat([file.subarray(0, file.length / 2), file.subarray(-2)]);
  const result = await localEngine()
    .run('receiveSide', { bytes, dpi: DPI, isFed: true })
    .catch(() => null);
  expect(result).toBeNull();
});
