import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { planPage } from '#electron/engine/plan/index';
import { trueSize } from '#electron/engine/render/index';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { encodePng } from '#electron/formats/png/write';
import { luma } from '#electron/imaging/channels';
import { changeDocuments } from '#electron/library/filing';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { flatleaf } from '../../support/cli';
import { drawSheet, drawTextSheet, INK, photograph, seeded } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { fileOf, FORM, GUIDE, RECEIPT } from '../../support/photos';
import { assertSound, embeddedImages, run, TEXT_READERS } from '../../support/readers';
import { openWorkbench } from '../../support/workbench';

test.each([0.002, 0.5, 0.97])('black and white with %f of ink comes back from its PDF pixel for pixel', async (ink) => {
  const [random, folder] = [seeded(7), tempFolder()];
  const picture = {
    width: 613,
    height: 407,
    channels: 1,
    data: new Uint8Array(613 * 407).map(() => (random() < ink ? 0 : 255)),
  } as const;
  const pdf = join(folder, 'out.pdf');
  await flatleaf(['scan', fileOf('dots.png', encodePng(picture)), '--crop', 'none', '--filter', 'original', '-o', pdf]);
  expect(embeddedImages(pdf)).toMatchObject([{ codec: 'jbig2' }]);
  run('pdfimages', '-png', pdf, join(folder, 'poppler'));
  const read = luma(await (await sourceOf(readFileSync(join(folder, 'poppler-000.png')))).pixels());
  expect(Buffer.compare(read.data, picture.data)).toBe(0);
});

test('a limit is met with its text, and one that cannot be met names the size that can', async () => {
  const output = join(tempFolder(), 'out.pdf');
  const scanWithin = (limit: string, ...more: string[]) =>
    flatleaf(['scan', GUIDE, RECEIPT, '--max-size', limit, '-o', output, '--force', ...more]);
  const refused = await scanWithin('3kB');
  expect([refused.status, existsSync(output)]).toEqual([5, false]);
  const least = Number(/would do is (\d+) kB/.exec(refused.stderr)![1]);
  expect((await scanWithin(`${least}kB`)).status).toBe(0);
  expect(statSync(output).size).toBeLessThanOrEqual(1000 * least);

  await scanWithin('0.2MB', '--ocr');
  expect(statSync(output).size).toSatisfy((bytes: number) => bytes > 100_000 && bytes <= 200_000);
  assertSound(output);
  expect(TEXT_READERS.mupdf(output)).toContain('TOTAL');
  expect((await scanWithin('2')).status).toBe(2);
});

test('each picture file meets the limit by itself, and states its resolution', async () => {
  const folder = tempFolder();
  await flatleaf(['scan', GUIDE, FORM, '--max-size', '120kB', '-o', join(folder, '{n}.jpg')]);
  expect(readdirSync(folder).map((name) => statSync(join(folder, name)).size <= 120_000)).toEqual([true, true]);
  const { info } = await sourceOf(readFileSync(join(folder, '1.jpg')));
  expect((info.width / info.dpi!) * 25.4).toBeCloseTo(210, -1);
});

test('the size of the print tells a book’s page from a card of the same shape', async () => {
  const book = (await drawTextSheet(1, { size: [130, 206] })).sheet;
  const card = await drawSheet(
    (page, { sans }) =>
      ['SPECIMEN LIBRARY CARD', 'Number 0000 1111 2222', 'Valid until the end of 2030', 'Return if found'].forEach(
        (line, row) => page.drawText(line, { x: 16, y: 120 - 26 * row, size: 8, font: sans, color: INK }),
      ),
    { size: [85.6, 53.98], dpi: 400 },
  );
  const longSides = [];
  for (const sheet of [book, card]) {
    const source = await sourceOf(encodeJpeg(photograph(sheet).photo, 90));
    const [{ recipe }] = await planPage(source, DEFAULT_SCAN);
    longSides.push(Math.round(Math.max(...Object.values(trueSize(recipe, source.info)))));
  }
  expect(longSides).toEqual([210, 86]);
});

test('every document is exported under its title, and two of one title do not replace each other', async () => {
  await using bench = await openWorkbench();
  for (const title of ['Tax: 2026', 'tax: 2026', '../Lease'])
    changeDocuments(bench.library, [await bench.add([RECEIPT])], { title });
  const folder = tempFolder();
  const exportAll = (output: string) =>
    flatleaf(['export', '--all', '--force', '--data-dir', bench.dataDir, '-o', join(folder, output)]);
  expect((await exportAll('one.pdf')).status).toBe(2);
  expect((await exportAll('{name}.pdf')).status).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(['-Lease.pdf', 'Tax- 2026.pdf', 'tax- 2026-2.pdf']);
});
