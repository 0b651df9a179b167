import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument } from 'pdf-lib';
import { beforeAll, expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { encodePng } from '#electron/formats/png/write';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { drawForm, photographForm } from '../../support/forms';

const cwd = tempFolder();
const save = (name: string, content: string | Uint8Array) => writeFileSync(join(cwd, name), content);
const pngSize = (name: string) => [16, 20].map((at) => readFileSync(join(cwd, name)).readUInt32BE(at));

beforeAll(async () => {
  const { sheet, fields } = await drawForm();
  save('form.png', encodePng(sheet));
  save('form.json', JSON.stringify({ version: 1, image: 'form.png', fields }));
  const filled = await drawForm({ answers: { name: 'Order 4821', marks: ['B'] } });
  save('filled.jpg', encodeJpeg(photographForm(filled.sheet).photo, 85));
  save('blank.png', encodePng({ width: 300, height: 400, channels: 1, data: new Uint8Array(120_000).fill(250) }));

  const pdf = await PDFDocument.create();
  for (const page of [(await drawForm({ layout: 'sparse', seed: 5 })).sheet, sheet]) {
    pdf.addPage([595, 842]).drawImage(await pdf.embedPng(encodePng(page)), { width: 595, height: 842 });
  }
  save('form.pdf', await pdf.save());
});

test("align writes pages at the template's size, and reports one that matches nothing", async () => {
  const args = [
    'filled.jpg',
    'blank.png',
    '--template',
    'form.png',
    '-o',
    'out/{name}.png',
    '--matches',
    'seen/{name}.jpg',
  ];
  const run = await flatleaf(['align', ...args, '--json'], { cwd });
  expect(run.status).toBe(4);
  expect(run.lines()).toMatchObject([
    { file: 'filled.jpg', page: 1, aligned: true, template: 'form.png', output: 'out/filled.png' },
    { file: 'blank.png', aligned: false, homography: null, reason: expect.any(String) },
  ]);
  expect(readdirSync(join(cwd, 'out'))).toEqual(['filled.png']);
  expect(pngSize('out/filled.png')).toEqual(pngSize('form.png'));
  expect(readdirSync(join(cwd, 'seen'))).toEqual(['blank.jpg', 'filled.jpg']);
});

test('align chooses among the pages of a PDF', async () => {
  const run = await flatleaf(['align', 'filled.jpg', '--template', 'form.pdf', '--features', 'orb', '--json'], { cwd });
  expect(run.lines()).toMatchObject([{ aligned: true, template: 'form.pdf', templatePage: 2 }]);
});

test("align never replaces a template's picture", async () => {
  const run = await flatleaf(
    ['align', 'filled.jpg', '--template', 'form.json', '--features', 'orb', '-o', 'form.png', '--force'],
    { cwd },
  );
  expect(run).toMatchObject({ status: 5, stderr: expect.stringContaining('an input is never replaced') });
});

test('extract writes a row for each page, and the pictures of image fields', async () => {
  const run = await flatleaf(['extract', 'filled.jpg', 'blank.png', '--template', 'form.json', '-o', 'rows.json'], {
    cwd,
  });
  expect(run.status).toBe(4);
  const [read, refused] = JSON.parse(readFileSync(join(cwd, 'rows.json'), 'utf8'));
  expect(read.fields).toMatchObject({
    name: { value: 'Order 4821' },
    agreed: { value: false },
    q1: { value: ['B'] },
    q2: { value: [] },
  });
  const [width, height] = pngSize(read.fields.signature.value);
  expect(width / height).toBeCloseTo(5, 0);
  expect(refused).toMatchObject({ file: 'blank.png', template: null, fields: {}, reason: expect.any(String) });
});
