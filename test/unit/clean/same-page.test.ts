import { expect, test } from 'vitest';
import { isSamePage } from '#electron/engine/review/same-page';
import type { Raster } from '#shared/maths/raster';
import { drawTextSheet, INK, photograph, type Shot } from '../../support/drawing';
import { planPage } from '#electron/engine/plan/index';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { sourceOf } from '../../support/engine';

/** One letter to every tenant, but for its sum and the box that is filled. */
async function letter(sum = '1,284.50', marked = 1) {
  const { sheet } = await drawTextSheet(2, {
    dpi: 200,
    decorate(page, { serif }) {
      page.drawText(`Amount due: ${sum}`, { x: 380, y: 800, size: 10, font: serif, color: INK });
      for (let box = 0; box < 5; box++)
        page.drawCircle({
          x: 100 + 16 * box,
          y: 40,
          size: 5,
          borderColor: INK,
          borderWidth: 0.8,
          ...(box === marked && { color: INK }),
        });
    },
  });
  return sheet;
}

async function pageOf(picture: Raster) {
  const source = await sourceOf(picture);
  return { source, recipe: (await planPage(source, DEFAULT_SCAN))[0].recipe };
}

const size = { width: 1700, height: 2260 };
const shot = async (sheet: Raster, how: Shot) => pageOf(photograph(sheet, { size, fill: 0.9, ...how }).photo);
const AGAIN: Shot = { tilt: [-12, -8, 5], shadow: 0.3, seed: 2 };

const sheet = await letter();
const first = await shot(sheet, { tilt: [8, 3, 1] });

test('another photo of the sheet is the same page', async () => {
  expect(await isSamePage(first, await shot(sheet, AGAIN))).toBe(true);
});

test('so is a photo that was cropped a little differently', async () => {
  const corners = first.recipe.corners!.map(([x, y], index) => [
    x + [14, -6, -10, 9][index],
    y + [9, 16, -4, -12][index],
  ]);
  expect(await isSamePage(first, { ...first, recipe: { ...first.recipe, corners } } as typeof first)).toBe(true);
});

test.each([
  ['its sum', '2,937.15', 1],
  ['one digit', '1,274.50', 1],
  ['one mark', '1,284.50', 2],
  ['a mark that is missing', '1,284.50', -1],
])('a letter that differs only in %s is another page', async (_, sum, marked) => {
  const other = await shot(await letter(sum, marked), AGAIN);
  expect([await isSamePage(first, other), await isSamePage(other, first)]).toEqual([false, false]);
});
