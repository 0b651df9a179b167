import { rgb, type PDFPage } from 'pdf-lib';
import { expect, test } from 'vitest';
import { withDecimalPoint } from '#electron/engine/ocr/decimal-point';
import { withLinesReread } from '#electron/engine/ocr/reread';
import { luma } from '#electron/imaging/channels';
import type { Raster } from '#shared/maths/raster';
import { plainText, type PageText } from '#shared/text/page-text';
import { drawSheet, INK, type Fonts } from '../../support/drawing';
import { localEngine } from '../../support/engine';
import { pageOf } from '../../support/exporting';

const SLIP = { size: [80, 60], dpi: 200 } as const;
const NOTHING: PageText = { lines: [] };
const ITEMS = [
  ['Garden lantern', '4', '31.80'],
  ['Kitchen table', '2', '169.00'],
  ['Paper basket', '6', '19.50'],
  ['Window box', '3', '37.20'],
];

const linesOf = (text: PageText) => plainText(text).split(/\n+/);
const recognize = (sheet: Raster) => localEngine().run('recognize', { ...pageOf(sheet), languages: ['eng'] });

function drawItems(page: PDFPage, { sans }: Fonts, color = INK) {
  ITEMS.forEach((cells, row) =>
    cells.forEach((cell, column) =>
      page.drawText(cell, { x: [15, 125, 175][column], y: 130 - 18 * row, size: 10, font: sans, color }),
    ),
  );
}

test.each([
  ['black', INK],
  ['yellow', rgb(1, 0.93, 0.2)],
])("a receipt in %s is read row by row, with each item's count and price", async (_, color) => {
  const sheet = await drawSheet((page, fonts) => drawItems(page, fonts, color), SLIP);
  expect(linesOf(await recognize(sheet))).toEqual(ITEMS.map((cells) => cells.join(' ')));
});

test('lines that the first reading missed are found: white on a band, and a large heading', async () => {
  const sheet = await drawSheet(
    (page, fonts) => {
      drawItems(page, fonts);
      page.drawText('INVOICE', { x: 15, y: 170, size: 48, font: fonts.sans });
      page.drawRectangle({ x: 100, y: 25, width: 115, height: 26, color: rgb(0.1, 0.2, 0.5) });
      page.drawText('Total 257.50', { x: 120, y: 34, size: 11, font: fonts.bold, color: rgb(1, 1, 1) });
    },
    { ...SLIP, size: [90, 85] },
  );
  const lines = linesOf(await withLinesReread(NOTHING, sheet, ['eng']));
  expect(lines).toEqual(expect.arrayContaining(['INVOICE', 'Total 257.50']));
});

test('nothing is read into an empty ruled page', async () => {
  const sheet = await drawSheet((page) => {
    for (let y = 20; y < 160; y += 18) page.drawLine({ start: { x: 10, y }, end: { x: 215, y }, thickness: 0.6 });
  }, SLIP);
  expect(await withLinesReread(NOTHING, sheet, ['eng'])).toEqual(NOTHING);
});

test.each(['14.13', '14,13', '1413'])(
  'a figure that is read as 1413 and printed as %s follows the ink',
  async (text) => {
    const strip = await drawSheet((page, { sans }) => page.drawText(text, { x: 5, y: 7, size: 12, font: sans }), {
      size: [20, 8],
      dpi: 200,
    });
    const word = { text: '1413', confidence: 0.95, box: [0, 0, strip.width, strip.height] as const };
    expect(withDecimalPoint(word, luma(strip)).text).toBe(text);
  },
);
