import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { holds } from '#electron/engine/detect/shapes';
import { marksLeftOut } from '#electron/engine/plan/account';
import { findSheets } from '#electron/engine/plan/find';
import { planPage } from '#electron/engine/plan/index';
import { sheetOf } from '#electron/engine/plan/sheet';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { crop } from '#electron/imaging/crop';
import { between, boxCorners, frameCorners, middleOf, type Point, type Quad } from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';
import type { Raster } from '#shared/maths/raster';
import { recipeSchema, UNTOUCHED } from '#shared/page/recipe';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { drawSheet, drawTextSheet, INK, photograph } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { laidOn, lid, snapshot, threeThings } from '../../support/lid';
import { resized, turnedClockwise, withPolygon, worstCorner } from '../../support/scenes';

type Laid = readonly [Raster, Point];

const [[receipt]] = await threeThings();
const OPTIONS = { ...DEFAULT_SCAN, items: true };
const scanOf = (picture: Raster) => sourceOf(encodeJpeg(picture, 90, 200));
const outlineOf = ([{ width, height }, at]: Laid) => boxCorners([...at, width, height]);

async function expectPages(ground: Raster, things: readonly Laid[], tolerance: number) {
  const sheets = await findSheets(await scanOf(laidOn(ground, things)), OPTIONS);
  expect(sheets).toHaveLength(things.length);
  sheets.forEach(({ corners }, at) => expect(worstCorner(corners, outlineOf(things[at]))).toBeLessThan(tolerance));
  return sheets;
}

test('two like receipts side by side on a black lid are two sheets', async () => {
  const things = [100, 820].map((left): Laid => [receipt, [left, 120]]);
  expect(await expectPages(lid(20), things, 12)).toMatchObject(things.map(() => ({ kind: 'sheet', review: [] })));
});

test('receipts that lie close get their own outlines, and a short one is not drawn as long as its neighbours', async () => {
  const slip = resized(receipt, { width: 480, height: Math.round((480 * receipt.height) / receipt.width) });
  const things = [1, 0.8, 1, 0.95, 1, 0.85].map((share, at): Laid => [
    crop(slip, [0, 0, slip.width, Math.round(share * slip.height)]),
    [100 + 508 * (at % 3), 100 + (slip.height + 28) * Math.floor(at / 3)],
  ]);
  await expectPages(lid(80, { width: 1700, height: 2 * slip.height + 400 }), things, 20);
});

test('forty things get a page each, in reading order', async () => {
  const print = snapshot({ width: 270, height: 220 });
  const things = Array.from({ length: 40 }, (_, at): Laid => [
    print,
    [60 + 325 * (at % 5), 70 + 280 * Math.floor(at / 5)],
  ]);
  const sheets = await findSheets(await scanOf(laidOn(lid(235), things)), OPTIONS);
  expect(sheets.map(({ corners }, at) => corners && holds(corners, middleOf(outlineOf(things[at]))))).toEqual(
    things.map(() => true),
  );
});

test('an oval print gets a page that holds all of it', async () => {
  const oval = Array.from({ length: 60 }, (_, at): Point => [
    850 + 420 * Math.cos(at / 9.55),
    1800 + 290 * Math.sin(at / 9.55),
  ]);
  const picture = withPolygon(
    laidOn(lid(240), [[snapshot({ width: 900, height: 620 }), [300, 250]]]),
    oval,
    [120, 90, 60],
  );
  const [, { corners }] = await findSheets(await scanOf(picture), OPTIONS);
  expect(oval.every((point) => corners && holds(corners, point, 12))).toBe(true);
});

test('an album page stays whole, and gives up its prints only when asked, naming the caption', async () => {
  const page = await drawSheet(
    (sheet, { serif }) =>
      sheet.drawText('The hill at dusk, from the north', { x: 72, y: 480, size: 13, font: serif, color: INK }),
    { dpi: 200 },
  );
  const print = snapshot({ width: 900, height: 620 });
  const source = await scanOf(
    laidOn(page, [
      [print, [200, 250]],
      [print, [600, 1400]],
    ]),
  );
  expect(await findSheets(source, OPTIONS)).toMatchObject([{ corners: null, review: [] }]);
  expect(await findSheets(source, { ...OPTIONS, items: 'always' })).toMatchObject([
    { review: [{ reason: 'more-items' }] },
    { review: [] },
  ]);
});

test('what no model sees on a lid is still named, with its place', async () => {
  const key: Laid = [lid(90, { width: 260, height: 120 }), [1200, 1900]];
  const source = await scanOf(laidOn(lid(240), [[receipt, [100, 90]], key]));
  const doubts = await marksLeftOut(source, [outlineOf([receipt, [100, 90]])]);
  expect(doubts?.flatMap(({ places }) => places.map((place) => holds(place, middleOf(outlineOf(key)))))).toEqual([
    true,
  ]);
});

test('nothing leaves a lid unflagged', async () => {
  const thing = fc.record({
    isPrint: fc.boolean(),
    width: fc.integer({ min: 130, max: 380 }),
    height: fc.integer({ min: 130, max: 520 }),
    left: fc.integer({ min: 0, max: 460 }),
    top: fc.integer({ min: 0, max: 640 }),
  });
  const scenes = fc.tuple(
    fc.constantFrom(15, 120, 215, 250),
    fc.array(thing, { minLength: 2, maxLength: 6, size: 'max' }),
  );
  const keepsAll = fc.asyncProperty(scenes, async ([level, drawn]) => {
    const things = drawn.map(({ isPrint, left, top, ...size }): Laid => [
      isPrint ? snapshot(size) : resized(receipt, size),
      [left, top],
    ]);
    const picture = laidOn(lid(level, { width: 850, height: 1170 }), things);
    const sheets = await findSheets(await scanOf(picture), OPTIONS);
    const doubts = sheets.flatMap(({ review }) => review);
    if (doubts.some(({ places }) => places.length === 0)) return;
    const accounted = [
      ...sheets.map(({ corners }) => corners ?? frameCorners(picture)),
      ...doubts.flatMap(({ places }) => places),
    ];
    for (const outline of things.map(outlineOf)) {
      const points = [middleOf(outline), ...outline.map((corner) => between(corner, middleOf(outline), 0.3))];
      expect(points.filter((point) => !accounted.some((quad) => holds(quad, point, 8)))).toEqual([]);
    }
  });
  await fc.assert(keepsAll, { seed: 7, numRuns: 16, endOnFailure: true });
}, 120_000);

describe('one page', async () => {
  const { sheet } = await drawTextSheet(3, { dpi: 110 });

  test('keeps the lines beyond a deep shadow that was taken for its edge', async () => {
    const { photo, corners } = photograph(sheet);
    const at = (share: Point) => project(squareToQuad(corners), share);
    const cut: Quad = [at([0, 0]), at([1, 0]), at([1, 0.6]), at([0, 0.6])];
    const shaded = photo.data.map((level, index) => {
      const pixel = Math.floor(index / 3);
      const point: Point = [pixel % photo.width, Math.floor(pixel / photo.width)];
      return point[1] > Math.min(cut[2][1], cut[3][1]) && !holds(cut, point) ? 0.3 * level : level;
    });
    const { corners: kept } = await sheetOf(await sourceOf({ ...photo, data: shaded }), {
      corners: cut,
      confidence: 0.97,
    });
    expect(holds(kept ?? frameCorners(photo), at([0.5, 0.85]))).toBe(true);
  });

  test('with a landscape table is not an open book', async () => {
    const table = await drawSheet(
      (page, { serif }) => {
        for (let column = 0; column <= 6; column++) {
          const x = 61 + 120 * column;
          page.drawLine({ start: { x, y: 20 }, end: { x, y: 575 }, thickness: 1.5, color: INK });
          for (let y = 50; y < 560 && column < 6; y += 28)
            page.drawText('Paid in March', { x: x + 22, y, size: 11, font: serif, color: INK });
        }
      },
      { size: [297, 210], dpi: 110 },
    );
    expect(await planPage(await sourceOf(table), OPTIONS)).toMatchObject([{ isSpread: false }]);
  });

  test('that is three metres long is turned only if it is upside down', async () => {
    const lines = crop(receipt, [0, 200, receipt.width, 400]);
    const roll = laidOn(
      lid(255, { width: receipt.width, height: 23600 }),
      Array.from({ length: 59 }, (_, at): Laid => [lines, [0, 400 * at]]),
      true,
    );
    const turnsOf = async (picture: Raster) =>
      (await planPage(await scanOf(picture), OPTIONS)).map(({ recipe }) => recipe.turns);
    expect([await turnsOf(roll), await turnsOf(turnedClockwise(turnedClockwise(roll)))]).toEqual([[0], [2]]);
  }, 60_000);
});

test('a recipe that was stored with no kind is of a sheet', () => {
  expect(recipeSchema.parse({ ...UNTOUCHED, kind: undefined }).kind).toBe('sheet');
});

test('black borders on a nearly black cloth are kept', async () => {
  const card = laidOn(lid(26, { width: 560, height: 760 }), [[snapshot({ width: 490, height: 690 }), [35, 35]]], true);
  const things = [150, 950].map((at): Laid => [card, [at, at]]);
  const sheets = await expectPages(lid(38), things, 45);
  sheets.forEach(({ corners }, at) =>
    expect(outlineOf(things[at]).every((point) => holds(corners, point, 8))).toBe(true),
  );
});
