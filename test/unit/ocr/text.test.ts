import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { degrees } from 'pdf-lib';
import { expect, test } from 'vitest';
import { readText } from '#electron/engine/ocr/index';
import { languageFile } from '#electron/platform/languages';
import { boxCorners } from '#shared/maths/geometry';
import { allWords, plainText } from '#shared/text/page-text';
import { drawSheet, INK } from '../../support/drawing';
import { localEngine } from '../../support/engine';
import { exported, pageOf } from '../../support/exporting';
import { TEXT_READERS } from '../../support/readers';
import { saved } from '../../support/swatches';

const sheet = await drawSheet(
  (page, { sans, bold }) => {
    page.drawText('Town library', { x: 20, y: 200, size: 10, font: sans });
    page.drawText('Annual Report:', { x: 20, y: 165, size: 20, font: bold });
    page.drawText('Please pay into account', { x: 20, y: 110, size: 12, font: sans });
    page.drawText('48213', { x: 160, y: 110, size: 12, font: sans });
  },
  { size: [100, 80], dpi: 216 },
);

const NUMBER = boxCorners([3 * 158, 3 * 105, 3 * 38, 3 * 15]);
const recognize = (edits = {}) => localEngine().run('recognize', { ...pageOf(sheet, edits), languages: ['eng'] });

test('words are read with their places', async () => {
  const text = await recognize();
  expect(plainText(text).split(/\n+/)).toEqual(['Town library', 'Annual Report:', 'Please pay into account 48213']);
  const [x, y] = allWords(text).at(-1)!.box;
  expect([x, y]).toEqual([expect.closeTo(160 / 283.5, 1), expect.closeTo(108 / 226.8, 1)]);
});

test('a redacted word is not read, and does not get into an export with text that was read before', async () => {
  const redacted = { redactions: [NUMBER] };
  expect(plainText(await recognize(redacted))).toMatch(/into account$/);
  const pdf = await exported([{ ...pageOf(sheet, redacted), text: await recognize() }], { ocr: true });
  expect(TEXT_READERS.poppler(pdf)).toMatch(/into account$/);
});

test('a language can come from a file, and a file that is none is refused', async () => {
  const copy = saved('my language.traineddata', gunzipSync(readFileSync(languageFile('eng'))));
  expect(plainText(await readText(sheet, { languages: [copy] }))).toContain('Annual Report');
  const languages = ['eng', saved('broken.traineddata', 'not a model')];
  await expect(readText(sheet, { languages })).rejects.toMatchObject({
    code: 'usage',
    message: expect.stringContaining('broken.traineddata'),
  });
});

test('the numbers in a ruled table are read', async () => {
  const rows = [
    ['Garden lantern', '4', '7.95', '31.80'],
    ['Kitchen table', '2', '84.50', '169.00'],
    ['Paper basket', '6', '3.25', '19.50'],
    ['Window box', '3', '12.40', '37.20'],
  ];
  const columns = [30, 230, 290, 350, 410];
  const table = await drawSheet(
    (page, { serif }) =>
      rows.forEach((cells, row) =>
        cells.forEach((cell, column) => {
          const [x, y, width] = [columns[column], 200 - 13 * row, columns[column + 1] - columns[column]];
          page.drawRectangle({ x, y, width, height: 13, borderWidth: 0.8, borderColor: INK, rotate: degrees(0.6) });
          page.drawText(cell, { x: x + 2, y: y + 3, size: 9, font: serif });
        }),
      ),
    { size: [160, 100], dpi: 200 },
  );
  const text = await localEngine().run('recognize', { ...pageOf(table), languages: ['eng'] });
  expect(allWords(text).map((word) => word.text)).toEqual(expect.arrayContaining(rows.map((cells) => cells[3])));
});
