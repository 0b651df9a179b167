import { readFileSync } from 'node:fs';
import { PDFDocument } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { readText } from '#electron/engine/ocr/index';
import { Workspace } from '#electron/engine/workspace';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { openOriginal } from '#electron/formats/open';
import { resize } from '#electron/imaging/resize';
import { bounds, boxCorners } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { plainText } from '#shared/text/page-text';
import { drawSheet } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { exported, pageOf } from '../../support/exporting';
import { installFonts } from '../../support/fonts';
import { HELVETICA, image, rawPdf, stencil, stream } from '../../support/raw-pdf';
import { embeddedImages, shownPage, TEXT_READERS } from '../../support/readers';
import { colourAt } from '../../support/swatches';

installFonts();

const opened = (pdf: string) => sourceOf(readFileSync(pdf));
const utf16 = (text: string) => Buffer.from(text, 'utf16le').swap16().toString('hex');
const inkIn = ({ data, channels }: Raster) => data.filter((level) => level < 128).length / channels;

/** Counted at the same scale as Poppler draws it, with the same system's fonts. */
async function inkBesidePoppler(pdf: string) {
  return inkIn(await (await opened(pdf)).pixels(900)) / inkIn(shownPage(pdf, 1, 900));
}

describe('a filled field', () => {
  const FORM = '/AcroForm<</Fields[6 0 R]/NeedAppearances true/DR<</Font<</Helv 5 0 R>>>>>>';
  const field = (value: string) => `/FT/Tx/T(variety)/V<feff${utf16(value)}>/DA(/Helv 18 Tf 0 g)`;
  const formWith = (entries: string, appearance = '', catalog = FORM) =>
    rawPdf({
      page: '/Annots[6 0 R]',
      catalog,
      objects: [
        HELVETICA,
        `<</Type/Annot/Subtype/Widget/F 4/Rect[20 100 280 130]${entries}>>`,
        stream(appearance, '/Subtype/Form/BBox[0 0 260 30]/Resources<</Font<</Helv 5 0 R>>>>'),
      ],
    });
  const [VALUE, STORED] = [field('Runner beans'), '/AP<</N 7 0 R>>'];
  const showing = (text: string) => `/Tx BMC BT/Helv 18 Tf 2 8 Td(${text})Tj ET EMC`;

  test.each([
    ['no appearance', formWith(VALUE)],
    ['an empty appearance', formWith(VALUE + STORED)],
    ['the appearance of an earlier value', formWith(VALUE + STORED, showing('Broad beans'))],
    ['no form around it', formWith(VALUE + STORED, showing('Runner beans'), '')],
    ['nothing left but its appearance', formWith(STORED, showing('Runner beans'), '')],
  ])('with %s is drawn, and copied, with its value', async (_, pdf) => {
    const source = await opened(pdf);
    expect(plainText(await readText(await source.pixels(700)))).toBe('Runner beans');
    expect(await source.doubts()).toEqual([]);
    expect(TEXT_READERS.poppler(await exported([pageOf(pdf)]))).toBe('Runner beans');
  });

  test("in letters that its font lacks is drawn with the system's", async () => {
    const [latin, cyrillic] = [formWith(field('CAXAP')), formWith(field('САХАР'))];
    const pdf = await exported([pageOf(cyrillic)]);
    expect(embeddedImages(pdf)).toHaveLength(1);
    expect(inkIn(shownPage(pdf, 1, 900)) / inkIn(await (await opened(latin)).pixels(900))).toBeCloseTo(1, 0);
  });
});

describe('text in a font that is not embedded', () => {
  const typed = (codes: string, ...objects: string[]) =>
    rawPdf({ content: `BT/F 30 Tf 30 100 Td<${codes}>Tj ET`, page: '/Resources<</Font<</F 5 0 R>>>>', objects });
  const cyrillic = (type: string, name: string) =>
    typed(
      '01020304',
      `<</Type/Font/Subtype/${type}/BaseFont/${name}/FirstChar 1/LastChar 4/Widths[720 520 560 460]
        /Encoding<</Differences[1/afii10035/afii10089/afii10070/afii10084]>>>>`,
    );
  const wide = (text: string, name: string, encoding: string, ordering: string) =>
    typed(
      utf16(text),
      `<</Type/Font/Subtype/Type0/BaseFont/${name}/Encoding/${encoding}/DescendantFonts[6 0 R]>>`,
      `<</Type/Font/Subtype/CIDFontType2/BaseFont/${name}/FontDescriptor<</FontName/${name}/Flags 4>>
        /CIDSystemInfo<</Registry(Adobe)/Ordering(${ordering})/Supplement 2>>>>`,
    );

  test.each([
    ['TrueType', 'Arial'],
    ['Type1', 'Pragmatica'],
  ])('is drawn in Cyrillic, from %s %s', async (type, name) => {
    expect(await inkBesidePoppler(cyrillic(type, name))).toBeCloseTo(1, 0);
    expect(await (await opened(cyrillic(type, name))).doubts()).toEqual([]);
  });

  test.each([
    ['Japanese', '一二三', 'MS-Gothic', 'UniJIS-UCS2-H', 'Japan1'],
    ['Chinese', '一二三', 'STSong-Light', 'UniGB-UCS2-H', 'GB1'],
  ])('is drawn in %s, with its own strokes and no empty frames', async (_, text, ...font) => {
    const source = await opened(wide(text, ...font));
    const { width, height, data } = await source.pixels(900);
    const strokesAt = (x: number) =>
      Array.from({ length: height }, (_, y) => (data[3 * (y * width + x)] < 160 ? '#' : ' '))
        .join('')
        .match(/#+/g)?.length;
    expect([135, 225, 315].map(strokesAt)).toEqual([1, 2, 3]);
    expect(await source.doubts()).toEqual([]);
  });

  test('is flagged, with its place, where no font can serve', async () => {
    const [{ reason, places }] = await (await opened(wide('()*', 'Private', 'Identity-H', 'Identity'))).doubts();
    expect(reason).toBe('missing-font');
    const [x, , width] = bounds(places.flat()).map((pixels) => (pixels * 72) / 300);
    expect([x, width]).toEqual([expect.closeTo(30, 0), expect.closeTo(90, 0)]);
  });

  test('is not flagged when it is Latin, or drawn by the document itself', async () => {
    const boxes = `<</Type/Font/Subtype/Type3/FontBBox[0 0 1 1]/FontMatrix[1 0 0 1 0 0]/FirstChar 1/LastChar 1
      /Widths[1]/Encoding<</Differences[1/g1]>>/CharProcs<</g1 6 0 R>>>>`;
    for (const pdf of [typed('4180e9df', HELVETICA), typed('0101', boxes, stream('1 0 d0 0 0 0.8 0.8 re f'))]) {
      expect(await (await opened(pdf)).doubts()).toEqual([]);
    }
  });
});

const scan = await drawSheet(
  (page, { serif }) => page.drawText('The harbour keeps its evening light', { x: 20, y: 90, size: 14, font: serif }),
  { size: [101.6, 67.733], dpi: 300 },
);
const SHEET = { size: [288, 192], whole: 'q 288 0 0 192 0 0 cm' } as const;

describe("a copier's layered page", () => {
  const plain = (level: number, width: number, height: number): Raster => ({
    width,
    height,
    channels: 1,
    data: new Uint8Array(width * height).fill(level),
  });
  const layered = (placing: string, ...print: string[]) =>
    rawPdf({
      size: SHEET.size,
      content: `${SHEET.whole}/A Do Q ${placing}/B Do Q`,
      page: '/Resources<</XObject<</A 5 0 R/B 6 0 R>>>>',
      objects: [image(plain(250, 400, 267)), ...print],
    });
  const masked = layered(SHEET.whole, image(plain(20, 200, 133), '/Mask 7 0 R'), stencil(scan));

  test.each([
    ['a mask', masked],
    ['a soft mask', layered(SHEET.whole, image(plain(20, 200, 133), '/SMask 7 0 R'), image(plain(9, 1200, 800)))],
    ['a patch', layered('q 144 0 0 24 20 80 cm', stencil(resize(scan, { width: 600, height: 100 })))],
  ])('has the resolution of its print, which is %s', async (_, pdf) => {
    expect((await opened(pdf)).info).toMatchObject({ dpi: expect.closeTo(300, -1), digital: false });
  });

  test('keeps the pixels that it was stored with, and so its redactions stay in place', async () => {
    const info = { width: 400, height: 267, dpi: 100, focalLength: null };
    const page = pageOf(masked, { redactions: [boxCorners([300, 200, 100, 67])] });
    page.source.info = info;
    const source = await new Workspace(async () => readFileSync(masked)).source(page.source);
    expect(await source.pixels()).toMatchObject({ width: 400, height: 267 });
    expect(colourAt(shownPage(await exported([page])), 0.9, 0.9)).toBe('black');
  });
});

test('a scan that bears a typed stamp is read, and the stamp is there once', async () => {
  const STAMP = 'Case 20 Document 27 Page 1 of 1 received by the clerk of the court on the day shown';
  const stamped = rawPdf({
    size: SHEET.size,
    content: `${SHEET.whole}/A Do Q BT/H 7 Tf 10 175 Td(${STAMP})Tj ET`,
    page: '/Resources<</XObject<</A 5 0 R>>/Font<</H 6 0 R>>>>',
    objects: [image(scan), HELVETICA],
  });
  expect(TEXT_READERS.poppler(await exported([pageOf(stamped)], { ocr: true })).split('\n')).toEqual([
    STAMP,
    'The harbour keeps its evening light',
  ]);
});

test('a scan is known for one after any number of typed pages', async () => {
  const contract = await PDFDocument.create();
  for (let clause = 1; clause <= 60; clause++) contract.addPage().drawText(`Clause ${clause}`);
  const [width, height] = SHEET.size;
  contract.addPage([width, height]).drawImage(await contract.embedJpg(encodeJpeg(scan, 80)), { width, height });
  const { pages } = (await openOriginal(await contract.save(), { key: 'contract', name: 'contract' })).info;
  expect(pages.map(({ digital }) => digital)).toEqual([...Array(60).fill(true), false]);
});
