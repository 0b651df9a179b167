import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { exportPages, foreseeLosses, type ExportPage } from '#electron/export/index';
import { plausibleDpi } from '#electron/formats/resolution-claim';
import type { ExportChoices } from '#shared/files/export-options';
import { boxCorners } from '#shared/maths/geometry';
import { localEngine, sourceOf } from '../../support/engine';
import { pageOf } from '../../support/exporting';
import { tempFolder } from '../../support/folders';
import { lease } from '../../support/lease';
import { rawPdf } from '../../support/raw-pdf';
import { assertSound, innards, run } from '../../support/readers';
import { quadrants } from '../../support/swatches';

const [plain, signed] = [await lease(), await lease({ isSigned: true })];
const pagesOf = (file: string, indices = [0, 1, 2]) => indices.map((index) => pageOf(file, {}, index));

/** What is said afterwards must be what was said before. */
async function write(pages: ExportPage[], choices: ExportChoices = {}) {
  const pdf = join(tempFolder(), 'out.pdf');
  const [{ notes = [] }] = await exportPages(localEngine(), pages, choices, pdf);
  expect(await foreseeLosses(localEngine(), pages, choices)).toEqual(notes);
  return { pdf, notes: notes.join('\n') };
}

function structure(pdf: string, password = '') {
  const { outlines, pages } = JSON.parse(
    String(run('qpdf', `--password=${password}`, '--json', '--json-key=outlines', '--json-key=pages', pdf)),
  );
  type Item = { title: string; destpageposfrom1: number; kids: Item[] };
  const tree = (items: Item[]): string =>
    items
      .map(({ title, destpageposfrom1: page, kids }) => `${title} ${page}${kids.length ? ` (${tree(kids)})` : ''}`)
      .join(', ');
  const labels = pages.map(
    ({ label }: { label?: Record<string, string> }) => label?.['/P']?.slice(2) ?? String(label?.['/St']),
  );
  return { outline: tree(outlines), labels };
}

/** Where each link of a page leads, as MuPDF follows it. */
function links(pdf: string, page: number) {
  const script = join(tempFolder(), 'links.js');
  writeFileSync(
    script,
    `new Document(scriptArgs[0]).loadPage(${page - 1}).getLinks().forEach(function (l) { print(l.uri || l.getURI()) })`,
  );
  return String(run('mutool', 'run', script, pdf))
    .trim()
    .split('\n')
    .filter(Boolean)
    .sort();
}

describe('a signed PDF', () => {
  test('goes out byte for byte when it is whole and unchanged', async () => {
    const { pdf, notes } = await write(pagesOf(signed), { title: 'Another title' });
    expect(readFileSync(pdf).equals(readFileSync(signed))).toBe(true);
    expect(notes).toBe('');
  });

  test.for<[string, ExportPage[], ExportChoices?]>([
    ['a page is left out', pagesOf(signed, [0, 1])],
    ['its pages are reordered', pagesOf(signed, [0, 2, 1])],
    ['a page follows it', [...pagesOf(signed), pageOf(quadrants())]],
    ['a page is turned', [...pagesOf(signed, [0, 1]), pageOf(signed, { turns: 2 }, 2)]],
    ['it gets a password', pagesOf(signed), { password: 'secret' }],
  ])('is said to lose its signature when %s', async ([, pages, choices]) => {
    const { pdf, notes } = await write(pages, choices);
    assertSound(pdf, choices?.password);
    expect(notes).toContain('digital signature');
    expect(structure(pdf, choices?.password).labels).toHaveLength(pages.length);
  });
});

describe('bookmarks, links, labels and attachments', () => {
  test.for([{}, { filter: 'gray' }] as const)('follow their pages behind a cover, under %o', async (edits) => {
    const { pdf, notes } = await write([pageOf(quadrants()), ...[0, 2, 1].map((index) => pageOf(plain, edits, index))]);
    assertSound(pdf);
    expect(notes).toBe('');
    expect(structure(pdf)).toEqual({
      outline: 'Terms 2 (Rent of Zanzibar 4), Annex Ω 3',
      labels: ['1', 'i', '2', '1'],
    });
    expect(links(pdf, 2)).toEqual([
      expect.stringMatching(/^#page=3/),
      expect.stringMatching(/^#page=4.*19[45]/),
      'https://example.org/terms',
    ]);
    expect(String(run('pdfdetach', '-list', pdf))).toContain('invoice.xml');
    run('pdfdetach', '-save', '1', '-o', `${pdf}.xml`, pdf);
    expect(readFileSync(`${pdf}.xml`, 'utf8')).toBe('<total>12.50</total>');
  });

  test("lie under their document's own bookmark", async () => {
    const bookmarks = [
      { title: 'Cover', page: 0 },
      { title: 'Lease', page: 1 },
    ];
    const { pdf } = await write([pageOf(quadrants()), ...pagesOf(plain)], { bookmarks });
    expect(structure(pdf).outline).toBe('Cover 1, Lease 2 (Terms 2 (Rent of Zanzibar 3), Annex Ω 4)');
  });

  test.for<[string, ExportPage[]]>([
    ['left out', pagesOf(plain, [0, 2])],
    [
      'redacted',
      [pageOf(plain), pageOf(plain, { redactions: [boxCorners([0, 0, 900, 400])] }, 1), pageOf(plain, {}, 2)],
    ],
  ])('of a page that is %s stay behind, and are named', async ([, pages]) => {
    const { pdf, notes } = await write(pages);
    expect(structure(pdf).outline).toBe(`Terms 1, Annex Ω ${pages.length}`);
    expect(innards(pdf)).not.toMatch(/12\.50|EmbeddedFile/);
    expect(notes).toMatch(/“invoice\.xml”.*1 of its bookmarks/);
  });

  test('are named where PDF/A or a form has no room for them', async () => {
    expect((await write(pagesOf(plain), { pdfa: true })).notes).toContain('invoice.xml');
    expect((await write(pagesOf(await lease({ hasForm: true })))).notes).toContain('form fields');
  });
});

describe('large paper', () => {
  test.for([
    ['A0', 9362, 6622, 200, 200],
    ['ARCH D, which has the shape of a photo', 3600, 2400, 100, 100],
    ['a plan of an odd size', 12_000, 5000, 200, 200],
    ['a photo that has lost its EXIF', 6000, 4000, 180, null],
    ['a picture that states nothing', 9362, 6622, 72, null],
  ] as const)('%s', ([, width, height, stated, believed]) =>
    expect(plausibleDpi(stated, { width, height })).toBe(believed),
  );

  test('a drawn A0 page has its size, at 200 dpi', async () => {
    const { info } = await sourceOf(readFileSync(rawPdf({ size: [3370, 2384], content: '9 9 3000 2000 re S' })));
    expect(info).toMatchObject({ dpi: 200, width: 9361 });
  });
});
