import { readFileSync } from 'node:fs';
import { degrees, PDFDocument, PDFName, StandardFonts } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { imageOf } from '#electron/formats/vips/index';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { boxCorners } from '#shared/maths/geometry';
import { plainText } from '#shared/text/page-text';
import { drawSheet } from '../../support/drawing';
import { localEngine } from '../../support/engine';
import { exported, pageOf } from '../../support/exporting';
import {
  assertSound,
  embeddedImages,
  innards,
  pageSizes,
  run,
  shownPage,
  TEXT_READERS,
  wordBoxes,
} from '../../support/readers';
import { colourAt, quadrants, saved } from '../../support/swatches';

const LINES = ['The quick brown fox jumps over the lazy dog', 'and then it rests beside the quiet river'];

async function made(draw: (pdf: PDFDocument) => Promise<void> | void) {
  const pdf = await PDFDocument.create();
  await draw(pdf);
  return saved('made.pdf', await pdf.save());
}

function addTypedPage(pdf: PDFDocument) {
  const page = pdf.addPage([300, 200]);
  const font = pdf.embedStandardFont(StandardFonts.Helvetica);
  page.drawText(LINES.join('\n'), { x: 20, y: 160, size: 12, lineHeight: 40, font });
  return page;
}

const typed = await made((pdf) => void addTypedPage(pdf));

describe('a page with text of its own', () => {
  test('is copied whole beside a scan, and gets no second text layer', async () => {
    const scan = { ...pageOf(quadrants()), text: { lines: [] } };
    const pdf = await exported([pageOf(typed, { filter: 'auto' }), scan], { ocr: true });
    assertSound(pdf);
    expect(embeddedImages(pdf)).toMatchObject([{ page: 2 }]);
    for (const read of Object.values(TEXT_READERS)) expect(read(pdf)).toBe(LINES.join('\n'));
  });

  test('is turned without being rasterised', async () => {
    const pdf = await exported([pageOf(typed, { turns: 1 })]);
    expect(embeddedImages(pdf)).toEqual([]);
    expect(shownPage(pdf, 1, 300)).toMatchObject({ width: 200, height: 300 });
  });

  test.each([
    ['a filter', { filter: 'gray' }, {}],
    ['PDF/A', {}, { pdfa: true }],
  ] as const)('keeps its text in place when it is rasterised for %s', async (_, edits, choices) => {
    const pdf = await exported([pageOf(typed, edits)], choices);
    expect(embeddedImages(pdf)).toHaveLength(1);
    expect(TEXT_READERS.poppler(pdf)).toBe(LINES.join('\n'));
    wordBoxes(pdf).fox.forEach((edge, side) => expect(Math.abs(edge - wordBoxes(typed).fox[side])).toBeLessThan(3));
  });

  test('takes the paper that is asked for', async () => {
    expect(pageSizes(await exported([pageOf(typed)], { paper: 'letter' }))).toEqual([[792, 612]]);
  });

  test('gives that text to the library', async () => {
    expect(plainText(await localEngine().run('recognize', { ...pageOf(typed), languages: ['eng'] }))).toBe(
      LINES.join('\n'),
    );
  });

  test('is copied out of a locked PDF, and the PDF can be unlocked for good', async () => {
    const locked = saved('locked.pdf', run('qpdf', '--encrypt', 'secret', 'owner', '256', '--', typed, '-'));
    const page = pageOf(locked);
    page.source.password = 'secret';
    const copy = await exported([page]);
    expect(embeddedImages(copy)).toEqual([]);
    const unlocked = saved('unlocked.pdf', await localEngine().run('unlockPdf', { source: page.source }));
    for (const pdf of [copy, unlocked]) expect(TEXT_READERS.poppler(pdf)).toBe(LINES.join('\n'));
  });

  test('loses the pixels and the words under a redaction', async () => {
    const [left, top, right, bottom] = wordBoxes(typed).brown.map((points) => (points * 300) / 72);
    const page = pageOf(typed, { redactions: [boxCorners([left, top, right - left, bottom - top])] });
    const pdf = await exported([page], { ocr: true });
    expect(colourAt(shownPage(pdf), (left + right) / 2 / 1250, (top + bottom) / 2 / 833)).toBe('black');
    expect(innards(pdf)).not.toContain('Helvetica');
    for (const text of [TEXT_READERS.mupdf(pdf), readFileSync(await exported([page], { format: 'text' }), 'utf8')]) {
      expect(text).toContain(LINES[1]);
      expect(text).not.toContain('brown');
    }
  });
});

test('a turned scan keeps its own picture, and gets a text layer on its words', async () => {
  const size = [100, 60] as const;
  const scan = await drawSheet(
    (page, { sans }) => page.drawText('Harbour station', { x: 30, y: 120, size: 20, font: sans }),
    { size },
  );
  const file = await made(async (pdf) => {
    const page = pdf.addPage([170, 283]);
    page.setMediaBox(50, 70, 170, 283);
    page.drawImage(await pdf.embedJpg(encodeJpeg(scan, 90)), {
      x: 220,
      y: 70,
      width: 283,
      height: 170,
      rotate: degrees(90),
    });
  });
  const pdf = await exported([pageOf(file, { turns: 1 })], { ocr: true });
  expect(embeddedImages(pdf)).toEqual(embeddedImages(file));
  expect(TEXT_READERS.mupdf(pdf)).toBe('Harbour station');
  const [left, , , bottom] = wordBoxes(pdf).Harbour;
  expect(Math.hypot(left - 30, bottom - 50)).toBeLessThan(4);
});

test('a page that is left out does not travel inside its neighbour, through shared resources or a link', async () => {
  const file = await made(async (pdf) => {
    const [shown, hidden] = [addTypedPage(pdf), pdf.addPage()];
    hidden.node.set(PDFName.of('Resources'), shown.node.Resources()!);
    hidden.drawImage(await pdf.embedJpg(encodeJpeg(quadrants(), 80)));
    const link = { Type: 'Annot', Subtype: 'Link', Rect: [0, 0, 9, 9], Dest: [hidden.ref, 'Fit'] };
    shown.node.addAnnot(pdf.context.register(pdf.context.obj(link)));
  });
  expect(innards(file)).toContain('DCTDecode');
  const pdf = await exported([pageOf(file)]);
  expect(innards(pdf)).toContain('Helvetica');
  expect(innards(pdf)).not.toContain('DCTDecode');
});

test('a filled form still shows its entries', async () => {
  const file = await made((pdf) => {
    const field = pdf.getForm().createTextField('name');
    field.setText('Entered here');
    field.addToPage(addTypedPage(pdf), { x: 20, y: 20, width: 150, height: 24 });
  });
  expect(TEXT_READERS.poppler(await exported([pageOf(file)]))).toContain('Entered here');
});

test("no export holds the camera's metadata", async () => {
  using image = imageOf(quadrants());
  image.setString('exif-ifd0-Model', 'Snapper 9');
  const jpeg = image.jpegsaveBuffer();
  const [photo, wrapped] = [
    saved('photo.jpg', jpeg),
    await made(async (pdf) => pdf.addPage().drawImage(await pdf.embedJpg(jpeg))),
  ];
  for (const input of [photo, wrapped]) {
    expect(readFileSync(input, 'latin1')).toContain('Snapper');
    for (const format of ['pdf', 'jpeg', 'png', 'tiff'] as const) {
      expect(readFileSync(await exported([pageOf(input)], { format }), 'latin1')).not.toContain('Snapper');
    }
  }
});
