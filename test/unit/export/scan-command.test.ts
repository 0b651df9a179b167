import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { flatleaf } from '../../support/cli';
import { drawTextSheet, photograph } from '../../support/drawing';
import { tempFolder } from '../../support/folders';
import { assertSound, pageSizes, TEXT_READERS } from '../../support/readers';
import { quadrants, saved } from '../../support/swatches';

function folderWith(files: Record<string, Uint8Array | string>) {
  const cwd = tempFolder();
  for (const [name, content] of Object.entries(files)) saved(name, content, cwd);
  return cwd;
}

const picture = encodeJpeg(quadrants(), 90);

test('a photo becomes a locked, searchable PDF', async () => {
  const { sheet, lines } = await drawTextSheet(4, { size: [105, 148], dpi: 250 });
  const cwd = folderWith({ 'photo.jpg': encodeJpeg(photograph(sheet).photo, 90), key: 'sésame\r\nsecond line' });
  const result = await flatleaf(['scan', 'photo.jpg', '--ocr', '--password-file', 'key', '-o', 'new/a.pdf'], { cwd });
  expect(result).toMatchObject({ status: 0, stderr: '' });
  const found = TEXT_READERS.mupdf(join(cwd, 'new/a.pdf'), 'sésame');
  expect(lines.filter((line) => found.includes(line)).length / lines.length).toBeGreaterThan(0.85);
});

test('a folder of oddly named files gives an output and a JSON line for each', async () => {
  const cwd = folderWith({ "-Müller's $(x) 100%.PNG": picture, '請求書.jpg': picture });
  const result = await flatleaf(['scan', '.', '--crop', 'none', '--json', '-o', 'out/{name}.png'], { cwd });
  const whole = { corners: null, kind: 'photograph', width: 96, height: 64, review: [] };
  expect(result.lines()).toEqual([
    {
      file: "-Müller's $(x) 100%.PNG",
      page: 1,
      output: "out/-Müller's $(x) 100%.png",
      ...whole,
    },
    { file: '請求書.jpg', page: 1, output: 'out/請求書.png', ...whole },
  ]);
  expect(readdirSync(join(cwd, 'out'))).toHaveLength(2);
});

test('one bad input means no output, unless told to keep going', async () => {
  const cwd = folderWith({ 'a.jpg': picture, 'cut.jpg': picture.subarray(0, -20) });
  const args = ['scan', 'a.jpg', 'cut.jpg', 'gone.jpg', 'a.jpg', '--crop', 'none', '--json', '-o', 'out.pdf'];
  expect((await flatleaf(args, { cwd })).status).toBe(3);
  expect(existsSync(join(cwd, 'out.pdf'))).toBe(false);

  const result = await flatleaf([...args, '--keep-going'], { cwd });
  expect(result.status).toBe(3);
  expect(result.lines().flatMap(({ file, error }) => (error ? [file] : []))).toEqual(['gone.jpg', 'cut.jpg']);
  expect(pageSizes(join(cwd, 'out.pdf'))).toHaveLength(2);
});

test('an input is not replaced even by force', async () => {
  const cwd = folderWith({ 'a.jpg': picture });
  expect((await flatleaf(['scan', '.', '--force', '-o', '{name}.jpg'], { cwd })).status).toBe(5);
  expect(readFileSync(join(cwd, 'a.jpg')).equals(picture)).toBe(true);
});

test.each([
  ['-o out.docx', 'must end in .pdf'],
  ['-o out.pdf --corners 1,2,3', 'eight numbers'],
  ['-o out.pdf --paper 1x1mm', 'paper'],
  ['-o out.pdf --ocr --lang xyz', 'not a language'],
  ['-o out.png --password-file key', 'Only a PDF'],
])('"%s" is wrong usage', async (args, reason) => {
  const cwd = folderWith({ 'a.jpg': picture, key: 'secret' });
  const result = await flatleaf(['scan', 'a.jpg', ...args.split(' ')], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
});

test("a page takes its template's pixel grid, and one that matches none is status 4", async () => {
  const [form, other] = [await drawTextSheet(5, { dpi: 100 }), await drawTextSheet(6, { dpi: 100 })];
  const cwd = folderWith({
    'form.jpg': encodeJpeg(form.sheet, 90),
    'photo.jpg': encodeJpeg(photograph(form.sheet).photo, 90),
    'other.jpg': encodeJpeg(other.sheet, 90),
  });
  const args = ['scan', 'photo.jpg', 'other.jpg', '--template', 'form.jpg', '--keep-going', '--json', '-o', 'a.png'];
  const result = await flatleaf(args, { cwd });
  expect(result.status).toBe(4);
  expect(result.lines()).toMatchObject([
    { file: 'other.jpg', error: { code: 'no-match' } },
    { file: 'photo.jpg', width: form.sheet.width, height: form.sheet.height },
  ]);
});

const utf16 = (text: string) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-16, as PowerShell writes it', utf16('\ufeffsésame\r\n')],
  ['big-endian UTF-16', utf16('\ufeffsésame\n').swap16()],
  ['UTF-16 with no mark', utf16('sésame')],
  ['UTF-8 with a mark and an old Mac line end', Buffer.from('\ufeffsésame\rmore')],
])('a password file in %s locks the PDF with its password', async (_, key) => {
  const cwd = folderWith({ 'a.jpg': picture, key });
  await flatleaf(['scan', 'a.jpg', '--crop', 'none', '--password-file', 'key', '-o', 'a.pdf'], { cwd });
  assertSound(join(cwd, 'a.pdf'), 'sésame');
  expect(() => assertSound(join(cwd, 'a.pdf'))).toThrow('invalid password');
});

test.each([
  ['a code page', Buffer.from('sésame', 'latin1')],
  ['UTF-32', Buffer.from('fffe00006100000062000000', 'hex')],
  ['Cyrillic UTF-16 with no mark', utf16('пароль')],
])('a password file in %s is refused, and nothing is locked', async (_, key) => {
  const cwd = folderWith({ 'a.jpg': picture, key });
  const result = await flatleaf(['scan', 'a.jpg', '--password-file', 'key', '-o', 'a.pdf'], { cwd });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining('key: this is not text in UTF-8') });
  expect(existsSync(join(cwd, 'a.pdf'))).toBe(false);
});
