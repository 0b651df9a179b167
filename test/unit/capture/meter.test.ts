import { rgb } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { measureFrame } from '#electron/engine/capture/index';
import { severalFinder } from '#electron/engine/capture/several';
import { MOST_MOTION } from '#shared/capture/auto-capture';
import { firstProblem } from '#shared/capture/gates';
import type { FrameRequest } from '#shared/capture/measurement';
import { shrinkFrame } from '#shared/capture/shrink-frame';
import { boxCorners, mapQuad, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { drawSheet, drawTextSheet, INK, photograph, pose, type Shot } from '../../support/drawing';
import { toRawFrame } from '../../support/film';
import { autoExposed, compressed, flexed, withFingerShadows } from '../../support/habits';
import { laidOn, threeThings } from '../../support/lid';
import {
  blurred,
  emptyDesk,
  exposed,
  mirrored,
  resized,
  withHand,
  withPolygon,
  worstCorner,
} from '../../support/scenes';

const size = { width: 1280, height: 960 };
const live = { width: 640, height: 480 };

function drawForm(name: string, tickedBox: number) {
  return drawSheet(
    (page, fonts) => {
      page.drawText('Membership form', { x: 70, y: 740, size: 26, font: fonts.bold, color: INK });
      for (let row = 0; row < 12; row++) {
        const y = 600 - 40 * row;
        page.drawRectangle({ x: 70, y, width: 16, height: 16, borderColor: INK, borderWidth: 1 });
        page.drawText(`Choice number ${row + 1} of the twelve`, { x: 100, y: y + 3, size: 12, font: fonts.sans });
      }
      page.drawText('X', { x: 72, y: 602 - 40 * tickedBox, size: 17, font: fonts.bold, color: INK });
      page.drawText(name, { x: 130, y: 670, size: 15, font: fonts.italic, color: INK });
    },
    { dpi: 100 },
  );
}

const form = await drawForm('Garden Street 12', 2);
const place = pose(form, size, { tilt: [8, 3, 2], fill: 0.88 });
const shoot = (sheet: Raster, shot: Shot = {}) =>
  resized(photograph(sheet, { size, corners: place, ...shot }).photo, live);
const nudged = ([right, down]: Point) => mapQuad(place, ([x, y]) => [x + right, y + down]);
const first = shoot(form);

const measure = (picture: Raster, earlier: Partial<FrameRequest> = {}) =>
  measureFrame({ frame: shrinkFrame(toRawFrame(picture), 0, Infinity), ...earlier }, severalFinder());

async function compare(before: Raster, after: Raster) {
  const { fingerprint } = (await measure(before)).page!;
  return (await measure(after, { taken: fingerprint, resting: fingerprint })).page!;
}

const withAllHabits = (view: Raster) => compressed(autoExposed(withFingerShadows(view, [300, 200], 3), 1.15, 0.8), 50);

describe('a different page', () => {
  test.each([
    ['the name', 'Quiet Harbour 7', 2],
    ['one tick', 'Garden Street 12', 3],
  ])('is a form that differs only in %s', async (_, name, tickedBox) => {
    const next = shoot(await drawForm(name, tickedBox), { corners: nudged([3, -2]), seed: 2 });
    for (const view of [next, await withAllHabits(next)])
      expect((await compare(first, view)).novelty).toBeGreaterThan(1);
  });

  test('is an answer sheet with one more bubble filled in pale pencil', async () => {
    const sheetOf = (answered: number) =>
      drawSheet(
        (page) => {
          for (let bubble = 0; bubble < 80; bubble++) {
            const [row, column] = [bubble >> 2, bubble % 4];
            const color = row < answered && column === row % 4 ? rgb(0.65, 0.65, 0.65) : undefined;
            page.drawCircle({ x: 100 + 22 * column, y: 700 - 24 * row, size: 7, borderColor: INK, color });
          }
        },
        { dpi: 100 },
      );
    expect((await compare(shoot(await sheetOf(9)), shoot(await sheetOf(10)))).novelty).toBeGreaterThan(1);
  });

  test.each(['6305', '9362'])('is a letter whose large number is %s in place of 2788', async (number) => {
    const numbered = (digits: string) =>
      drawTextSheet(1, {
        dpi: 100,
        decorate: (page, { bold }) => page.drawText(`No. ${digits}`, { x: 330, y: 785, size: 20, font: bold }),
      });
    const [one, two] = [await numbered('2788'), await numbered(number)];
    expect((await compare(shoot(one.sheet), shoot(two.sheet))).novelty).toBeGreaterThan(1);
  });

  test('is other words in the same layout', async () => {
    const [one, two] = await Promise.all([1, 2].map((seed) => drawTextSheet(seed, { dpi: 100 })));
    expect((await compare(shoot(one.sheet), shoot(two.sheet))).novelty).toBeGreaterThan(1);
  });
});

describe('the same page', () => {
  test.each([
    ['nudged', () => shoot(form, { corners: nudged([13, 7]), seed: 2 })],
    ['held at another angle', () => shoot(form, { corners: pose(form, size, { tilt: [-6, 9, -5], fill: 0.8 }) })],
    ['under a shadow', () => shoot(form, { shadow: 0.45, seed: 3 })],
    ['exposed darker', () => exposed(first, 0.6)],
    ['exposed brighter', () => exposed(first, 1.15)],
    ['a little softer', () => blurred(first, 0.6)],
    ['under the sharp shadows of fingers', () => withFingerShadows(first, [300, 200], 1.5)],
    ['bowed', () => shoot(flexed(form, [0.025, 0.012]))],
    ['clipped by auto-exposure', () => autoExposed(first, 1.35, 1)],
    ['shadowed, exposed anew and compressed', () => withAllHabits(shoot(form, { corners: nudged([3, -2]), seed: 4 }))],
    ['under a hand', () => withHand(first, [380, 480], [270, 220], 70)],
    ['with a hand along its edge', () => withHand(first, [200, 480], [165, 200], 70)],
  ])('is not new when %s', async (_, view) => {
    expect((await compare(first, await view())).novelty).toBeLessThan(1);
  });

  test('is still through sensor noise and a change of exposure, and not under a moving finger', async () => {
    const finger = (x: number) => withHand(first, [480, 400], [x, 380], 22);
    expect((await compare(first, exposed(shoot(form, { seed: 5 }), 0.9))).motion).toBeLessThan(MOST_MOTION);
    expect((await compare(finger(430), finger(385))).motion).toBeGreaterThan(MOST_MOTION);
  });
});

const spot: Point[] = [
  [300, 150],
  [380, 160],
  [370, 240],
  [290, 230],
];

test.each([
  ['a well laid page', undefined, () => first],
  ['a blank sheet', undefined, async () => shoot(await drawSheet(() => undefined, { dpi: 100 }))],
  ['an empty desk', 'no-page', () => emptyDesk({ size: live })],
  ['a dim room', 'too-dark', () => exposed(first, 0.18)],
  ['a page past the rim', 'cut-off', () => shoot(form, { corners: nudged([0, 130]) })],
  ['a distant page', 'move-closer', () => shoot(form, { corners: pose(form, size, { fill: 0.3 }) })],
  ['a steep view', 'too-tilted', () => shoot(form, { corners: pose(form, size, { tilt: [58, 0, 0], fill: 0.9 }) })],
  ['a reflection', 'glare', () => blurred(withPolygon(first, spot, [255, 255, 255]), 0.3)],
  ['a lens out of focus', 'out-of-focus', () => blurred(first, 1.5)],
  ['sideways motion blur', 'out-of-focus', () => blurred(first, 2.5, 0.1)],
])('the problem with %s is %s', async (_, problem, view) => {
  expect(firstProblem(await measure(await view()))).toBe(problem);
});

describe('several things', async () => {
  const [, [receipt]] = await threeThings();
  const table = emptyDesk({ size: { width: 2000, height: 1500 } });
  const things = [
    [receipt, [200, 150]],
    [receipt, [760, 200]],
    [resized(form, { width: 560, height: 790 }), [1300, 400]],
  ] as const;
  const shootAll = (some: Parameters<typeof laidOn>[1]) => resized(laidOn(table, some), live);

  test('get an outline each, and pass the gates together', async () => {
    const measurement = await measure(shootAll(things));
    expect(measurement.things).toHaveLength(3);
    for (const [{ width, height }, [x, y]] of things) {
      const truth = mapQuad(boxCorners([x, y, width, height]), ([across, down]) => [0.32 * across, 0.32 * down]);
      expect(Math.min(...measurement.things.map((found) => worstCorner(found, truth)))).toBeLessThan(15);
    }
    expect(firstProblem(measurement)).toBeUndefined();
  });

  test('are the same picture until one of them changes', async () => {
    const all = shootAll(things);
    expect((await compare(all, exposed(all, 0.85))).novelty).toBeLessThan(1);
    const swapped = shootAll([things[0], [mirrored(receipt), things[1][1]], things[2]]);
    expect((await compare(all, swapped)).novelty).toBeGreaterThan(1);
  });

  test('are not seen in one page', async () => {
    expect((await measure(first)).things).toEqual([]);
  });
});
