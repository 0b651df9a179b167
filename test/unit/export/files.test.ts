import { linkSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportPages } from '#electron/export/index';
import { literalPattern, outputNamer } from '#electron/export/naming';
import { openOriginal } from '#electron/formats/open';
import { encodeOriginal } from '#electron/formats/original-file';
import { Staging, writeFileSafely } from '#electron/platform/staging';
import { safeFileName } from '#shared/files/export-options';
import { boxCorners } from '#shared/maths/geometry';
import { localEngine } from '../../support/engine';
import { exported, pageOf } from '../../support/exporting';
import { tempFolder } from '../../support/folders';
import { pageSizes, run, shownPage } from '../../support/readers';
import { colourAt, quadrantColours, quadrants, saved, UPRIGHT, type Colour } from '../../support/swatches';
import fc from 'fast-check';

const plain = (colour: Colour) => pageOf(quadrants(96, 64, Array(4).fill(colour)));
const reopen = (bytes: Uint8Array) => openOriginal(bytes, { key: '', name: '' });

describe('names', () => {
  const names = (pattern: string, filePerPage: boolean, ...origins: [number, string][]) => {
    const pathFor = outputNamer(pattern, { filePerPage });
    return origins.map(([id, name]) => pathFor({ id, name })).join(' ');
  };

  test('{name} gives a file for each input, and {n} counts its pages', () => {
    expect(names('{name}.pdf', false, [0, 'a'], [0, 'a'], [1, 'b'])).toBe('a.pdf a.pdf b.pdf');
    expect(names('{name}-{n}.pdf', false, [0, 'a'], [0, 'a'], [1, 'b'])).toBe('a-1.pdf a-2.pdf b-1.pdf');
    expect(names('{name}.pdf', false, [0, '{n} $&'])).toBe('{n} $&.pdf');
  });

  test('a path that a person chose is taken literally', () => {
    expect(names(literalPattern('{date}/{{n}}.pdf'), false, [0, 'a'], [0, 'a'])).toBe(
      '{date}/{{n}}.pdf {date}/{{n}}.pdf',
    );
  });

  test('names that collide get a number, also when only their case differs', () => {
    expect(names('{name}.pdf', false, [0, 'a'], [1, 'A'], [2, 'a-2'])).toBe('a.pdf A-2.pdf a-2-2.pdf');
    expect(names('p.png', true, [0, 'a'], [0, 'a'], [1, 'b'])).toBe('p.png p-2.png p-3.png');
  });

  test('a title becomes a name that is valid everywhere', () => {
    expect(['../Tax: 1/2?', 'CON', ' . ', '請求書 {n}'].map(safeFileName)).toEqual([
      '-Tax- 1-2',
      '_CON',
      'Scan',
      '請求書 n',
    ]);
    fc.assert(
      fc.property(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), (title) => {
        expect(safeFileName(title)).toMatch(/^(?![ .])[^<>:"/\\|?*\p{Cc}\p{Cs}]+(?<![ .])$/u);
        expect(Buffer.byteLength(safeFileName(title))).toBeLessThan(240);
      }),
    );
  });
});

describe('a file that exists', () => {
  test('is replaced only when asked, and kept beside the new one if wished', async () => {
    const path = saved('2026-01-05.pdf', 'earlier');
    const write = (control: object) => exportPages(localEngine(), [plain('red')], {}, path, control);
    await expect(write({})).rejects.toMatchObject({ code: 'exists' });
    expect(basename((await write({ keepBoth: true }))[0].output)).toBe('2026-01-05-2.pdf');
    expect(readFileSync(path, 'utf8')).toBe('earlier');
    await write({ force: true });
    expect(pageSizes(path)).toHaveLength(1);
  });

  test('is never replaced if it is an input, under any name', async () => {
    const input = saved('in.pdf', 'input');
    const alias = join(tempFolder(), 'alias.pdf');
    linkSync(input, alias);
    await expect(writeFileSafely(alias, 'new', { force: true, inputs: [input] })).rejects.toThrow('never replaced');
  });

  test('is kept even if it appears while the export runs', async () => {
    const path = join(tempFolder(), 'out.txt');
    await using staging = new Staging({});
    await staging.start(path);
    writeFileSync(path, 'theirs');
    await expect(staging.commit()).rejects.toMatchObject({ code: 'exists' });
    expect(readFileSync(path, 'utf8')).toBe('theirs');
  });

  test('is left whole, with nothing beside it, when a later page fails or the export is cancelled', async () => {
    const path = saved('out.pdf', 'earlier');
    const pages = [plain('red'), plain('green'), plain('blue')];
    const failing = exportPages(localEngine(), [...pages, pageOf(saved('bad.jpg', ''))], {}, path, { force: true });
    await expect(failing).rejects.toMatchObject({ code: 'empty' });
    const controller = new AbortController();
    const control = { force: true, signal: controller.signal, onProgress: () => controller.abort() };
    await expect(exportPages(localEngine(), pages, {}, path, control)).rejects.toMatchObject({ name: 'AbortError' });
    expect(readdirSync(dirname(path))).toEqual(['out.pdf']);
    expect(readFileSync(path, 'utf8')).toBe('earlier');
  });
});

test('a place that cannot be written is named, with the cause', async () => {
  const path = join(saved('file', ''), 'out.txt');
  await expect(writeFileSafely(path, 'x', {})).rejects.toMatchObject({
    code: 'write-failed',
    message: expect.stringMatching(/out\.txt: .*not a folder/),
  });
});

test('exports that run at once each hold their own pages', async () => {
  const [engine, folder] = [localEngine(), tempFolder()];
  await Promise.all(UPRIGHT.map((title) => exportPages(engine, [plain(title)], { title }, join(folder, '{name}.pdf'))));
  expect(UPRIGHT.map((title) => colourAt(shownPage(join(folder, `${title}.pdf`)), 0.5, 0.5))).toEqual(UPRIGHT);
});

test.each(['balanced', 'high'] as const)('a %s TIFF holds pages of different kinds and sizes', async (quality) => {
  const pages = [pageOf(quadrants(301, 400)), pageOf(quadrants(), { filter: 'bw' }), plain('blue')];
  const tiff = await exported(pages, { format: 'tiff', quality });
  run('mutool', 'convert', '-o', `${tiff}.pdf`, tiff);
  expect(pageSizes(`${tiff}.pdf`).map(([width, height]) => (width / height).toFixed(2))).toEqual([
    '0.75',
    '1.50',
    '1.50',
  ]);
  expect(quadrantColours(shownPage(`${tiff}.pdf`))).toEqual(UPRIGHT);
  expect(colourAt(shownPage(`${tiff}.pdf`, 3), 0.5, 0.5)).toBe('blue');
});

test('a picture on named paper is padded to its shape', async () => {
  const png = await reopen(
    readFileSync(await exported([pageOf(quadrants(850, 850))], { format: 'png', paper: 'letter' })),
  );
  expect(png.info.pages).toMatchObject([{ width: 850, height: 1100, dpi: 100 }]);
});

test.each([
  { dpi: 200, focalLength: null },
  { dpi: null, focalLength: expect.closeTo(300, -1) },
])('a redaction made permanent is in the pixels, and the page is described as before', async (info) => {
  const known = { width: 400, height: 300, ...info, focalLength: info.focalLength && 300 };
  const { source } = pageOf(saved('original', encodeOriginal(quadrants(400, 300), known)));
  const burnt = await reopen(
    await localEngine().run('burnRedactions', { source, redactions: [boxCorners([0, 0, 200, 150])] }),
  );
  expect(burnt.info.pages).toMatchObject([{ width: 400, height: 300, ...info }]);
  expect(quadrantColours(await burnt.decode(0))).toEqual(['black', ...UPRIGHT.slice(1)]);
});
