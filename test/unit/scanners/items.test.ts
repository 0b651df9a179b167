import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { addItem, joinItems, separateItems } from '#electron/documents/items';
import { redact } from '#electron/documents/redaction';
import { splitStack } from '#electron/documents/stack';
import { qrCode } from '#electron/engine/barcodes';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { planPage } from '#electron/engine/plan/index';
import { renderPage } from '#electron/engine/render/index';
import { combine } from '#shared/files/combine';
import { boxCorners, overlaps } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { mean } from '#shared/maths/statistics';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { PAPER_SIZES } from '#shared/page/sheet';
import { partStack, SEPARATOR_TEXT } from '#shared/page/stack';
import { UNWATCHED } from '#shared/work/progress';
import { flatleaf } from '../../support/cli';
import { drawSheet, drawTextSheet, INK, photograph } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { laidOn, lid, snapshot, threeThings } from '../../support/lid';
import { fileOf, GUIDE } from '../../support/photos';
import { assertSound, pageSizes, run, TEXT_READERS } from '../../support/readers';
import { worstCorner } from '../../support/scenes';
import { openWorkbench } from '../../support/workbench';

const things = await threeThings();
const scanOf = (picture: Raster) => encodeJpeg(picture, 90, 200);
const planned = async (file: Uint8Array) => planPage(await sourceOf(file), { ...DEFAULT_SCAN, items: true });
const greyLid = fileOf('lid.jpg', scanOf(laidOn(lid(215), things)));

test.each([252, 215, 20])(
  'things on a lid of level %i become a page each, and the photograph keeps its tones',
  async (level) => {
    const file = scanOf(laidOn(lid(level), things));
    const plans = await planned(file);
    expect(plans.map(({ recipe, review }) => [recipe.item, review])).toEqual([
      [1, []],
      [2, []],
      [3, []],
    ]);
    for (const [index, [{ width, height }, at]] of things.entries())
      expect(worstCorner(plans[index].recipe.corners, boxCorners([...at, width, height]))).toBeLessThan(
        index === 2 ? 2 : 20,
      );
    const { picture } = await renderPage(await sourceOf(file), plans[2].recipe);
    expect(Math.abs(mean(picture.data) - mean(things[2][0].data))).toBeLessThan(6);
  },
);

test('pictures and boxes that are printed on a page are no items, on a scan or on a desk', async () => {
  const pictures = [
    [snapshot({ width: 500, height: 400 }), [200, 300]],
    [snapshot({ width: 500, height: 400 }), [900, 1300]],
  ] as const;
  const captioned = await drawSheet(
    (page, { serif }) =>
      page.drawText('The hill at dusk, from the north', { x: 72, y: 560, size: 11, font: serif, color: INK }),
    { dpi: 200 },
  );
  const boxed = await drawSheet(
    (page) => {
      for (const y of [100, 450])
        page.drawRectangle({ x: 80, y, width: 400, height: 250, borderWidth: 1, borderColor: INK });
    },
    { dpi: 200 },
  );
  const album = laidOn(captioned, pictures, true);
  for (const page of [album, boxed]) expect(await planned(scanOf(page))).toMatchObject([{ recipe: { corners: null } }]);
  const { photo, corners } = photograph(laidOn(lid(255), pictures, true));
  const plans = await planned(encodeJpeg(photo, 90));
  expect(plans.map(({ recipe }) => worstCorner(recipe.corners, corners) < 10)).toEqual([true]);
});

test('items are added, joined and parted again as single undo steps, and what one hides stays hidden', async () => {
  await using bench = await openWorkbench();
  const { pages, history } = bench.library;
  const documentId = await bench.add([greyLid]);
  const [first, second] = await bench.preparation.settle({ documentId });
  const steps = { deskew: false, dewarp: false };
  const state = () => pages.of(documentId).map(({ recipe }) => [recipe.item, recipe.redactions.length]);

  await bench.editor.apply(
    'Redact',
    [second.id],
    redact(() => [[0.1, 0.1, 0.5, 0.1]]),
  );
  await bench.editor.apply('Add Item', [first.id], addItem(pages));
  expect(state()).toEqual([
    [1, 0],
    [4, 1],
    [2, 1],
    [3, 0],
  ]);
  await bench.editor.apply('Join', [first.id], joinItems(pages, steps));
  expect([state(), pages.get(first.id).recipe.corners]).toEqual([[[null, 1]], null]);
  await bench.editor.apply('Separate', [first.id], separateItems(pages, steps));
  expect(state()).toEqual([
    [1, 1],
    [2, 1],
    [3, 1],
  ]);
  history.undo();
  history.undo();
  expect(state()).toEqual([
    [1, 0],
    [4, 1],
    [2, 1],
    [3, 0],
  ]);
});

test('small pages share a searchable sheet at their true size, and a large one keeps its own', async () => {
  const output = join(tempFolder(), 'out.pdf');
  const { lines } = await flatleaf([
    'scan',
    greyLid,
    GUIDE,
    '--combine',
    '--paper',
    'letter',
    '--ocr',
    '--json',
    '-o',
    output,
  ]);
  expect(lines().map(({ page, item, sheet }) => [page, item, sheet])).toEqual([
    [1, 1, 1],
    [1, 2, 1],
    [1, 3, 1],
    [1, undefined, 2],
  ]);
  assertSound(output);
  expect(pageSizes(output)).toEqual([
    [612, 792],
    [595, 842],
  ]);
  const resolutions = String(run('pdfimages', '-l', '1', '-list', output))
    .trim()
    .split('\n')
    .slice(2);
  expect(resolutions.map((row) => row.trim().split(/ +/)[12])).toEqual(['200', '200', '200']);
  expect(TEXT_READERS.poppler(output).match(/TOTAL/g)).toHaveLength(2);
});

test('every page gets one place on a sheet, and no two overlap', () => {
  const side = fc.integer({ min: 10, max: 320 });
  fc.assert(
    fc.property(fc.array(fc.record({ width: side, height: side })), (sizes) => {
      const sheets = combine(sizes, PAPER_SIZES.a4);
      expect(sheets.flatMap(({ places }) => places.map(({ page }) => page)).sort((a, b) => a - b)).toEqual([
        ...sizes.keys(),
      ]);
      for (const { size, places } of sheets) {
        for (const { page, box } of places) {
          expect([box[0] + box[2] <= size.width, box[1] + box[3] <= size.height, ...box.slice(2)]).toEqual([
            true,
            true,
            sizes[page].width,
            sizes[page].height,
          ]);
          expect(places.filter((other) => overlaps(other.box, box))).toHaveLength(1);
        }
      }
    }),
  );
});

test.each([
  ['xx_x__x', { at: 'blank', sides: 1 }, [[0, 1], [3], [6]]],
  [
    'x___xx_x',
    { at: 'blank', sides: 2 },
    [
      [0, 1],
      [4, 5, 6, 7],
    ],
  ],
  ['Sx_S_x', { at: 'separator' }, [[1, 2], [5]]],
  ['x_xxx', { at: 'count', pages: 2 }, [[0, 1], [2, 3], [4]]],
] as const)('the stack %s is parted by %j', (stack, rule, parts) => {
  expect(
    partStack(
      [...stack].map((kind, id) => ({ id, isBlank: kind === '_', isSeparator: kind === 'S' })),
      rule,
    ),
  ).toEqual(parts);
});

test('a stack splits at a separator’s code, which goes to the trash, in one undo step', async () => {
  const code = await qrCode(SEPARATOR_TEXT);
  const separator = await drawSheet((page) =>
    code.forEach((row, y) =>
      row.forEach(
        (isDark, x) =>
          isDark && page.drawRectangle({ x: 170 + 12 * x, y: 540 - 12 * y, width: 12, height: 12, color: INK }),
      ),
    ),
  );
  const letter = fileOf('letter.jpg', scanOf((await drawTextSheet(1, { dpi: 100 })).sheet));
  await using bench = await openWorkbench();
  const { documents, trash, history } = bench.library;
  const documentId = await bench.add([letter, fileOf('separator.jpg', scanOf(separator)), letter, letter]);
  expect(await splitStack(bench, await bench.preparation.settle({ documentId }), { at: 'separator' }, UNWATCHED)).toBe(
    2,
  );
  expect([documents.list().map(({ pages }) => pages), trash.list().length]).toEqual([[1, 2], 1]);
  history.undo();
  expect(documents.list().map(({ pages }) => pages)).toEqual([4]);
});
