import { describe, expect, test } from 'vitest';
import { adjustInBook, checkNumbering, intoBook, intoLeaves } from '#electron/documents/book';
import { crop, rotate } from '#electron/documents/edits';
import { changeMarks } from '#electron/documents/marks';
import { encodePng } from '#electron/formats/png/write';
import { luma } from '#electron/imaging/channels';
import { possibleFolios } from '#shared/book/folios';
import { numberPages } from '#shared/book/numbering';
import { UNADJUSTED } from '#shared/book/place';
import { bounds, boxCorners, type Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { plainText } from '#shared/text/page-text';
import { UNWATCHED } from '#shared/work/progress';
import { LEAF } from '../../support/book';
import { drawTextSheet, INK } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { isBlue, signatureMark, textMark } from '../../support/marks';
import { fileOf } from '../../support/photos';
import { pageSizes, run, shownPage } from '../../support/readers';
import { pixelAt } from '../../support/swatches';
import { openWorkbench } from '../../support/workbench';

const STEPS = { deskew: true, dewarp: true };

test('marks stay in their place through a new crop and a turn, and each is undone alone', async () => {
  await using app = await openWorkbench();
  const { library, editor, engine, preparation } = app;
  const [id] = library.pages.idsOf(await app.add([fileOf('leaf.jpg', LEAF)]));
  await editor.apply('Sign', [id], changeMarks([signatureMark([0.6, 0.6, 0.2, 0.1])]));
  const signed = library.pages.get(id).recipe.marks;
  await editor.apply('Type', [id], changeMarks([textMark('Yours', [0.1, 0.1, 0.2, 0.05])]));
  expect(plainText(await preparation.text(id))).toContain('Yours');

  const corners = boxCorners([0.5, 0.5, 0.5, 0.5]);
  await editor.apply('Crop', [id], crop({ corners, on: { width: 1, height: 1 } }, { deskew: false, dewarp: false }));
  expect(plainText(await preparation.text(id))).not.toContain('Yours');
  await editor.apply('Turn', [id], rotate(2));
  const { jpeg } = await engine.run('preview', { ...library.pages.get(id), maxSide: 200 });
  expect(isBlue(pixelAt(await (await sourceOf(jpeg)).pixels(), 0.6, 0.7))).toBe(true);
  for (let step = 0; step < 3; step++) library.history.undo();
  expect(library.pages.get(id).recipe.marks).toEqual(signed);
});

/** An open book whose lines sink into its shaded gutter, with the dark edges of its other leaves on both sides. */
async function spread(first: number, dpi: number) {
  const [left, right] = await Promise.all(
    [first, first + 1].map(async (number) => {
      const { sheet } = await drawTextSheet(number, {
        size: [120, 170],
        dpi,
        decorate: (page, { serif }) =>
          page.drawText(String(number), { x: 160, y: 16, size: 12, font: serif, color: INK }),
      });
      return luma(sheet);
    }),
  );
  const { width, height } = left;
  const data = new Uint8Array(2 * width * height).map((_, at) => {
    const [x, y] = [at % (2 * width), Math.floor(at / (2 * width))];
    const fromGutter = Math.abs(x - width) / width;
    const row = Math.max(0, y - 0.03 * height * Math.exp(-fromGutter / 0.12));
    const [above, below] = [Math.floor(row), Math.ceil(row)].map(
      (v) => (x < width ? left : right).data[v * width + (x % width)],
    );
    return fromGutter > 0.985 ? 90 : (above + (below - above) * (row % 1)) * (1 - 0.5 * Math.exp(-fromGutter / 0.025));
  });
  return fileOf(`${first}.png`, encodePng({ width: 2 * width, height, channels: 1, data }));
}

function inkOf(page: Raster) {
  const { width, data } = luma(page);
  return [...data.keys()].filter((at) => data[at] < 140).map((at): Point => [at % width, Math.floor(at / width)]);
}

/** How far, in pixels, the lines at one side of the text lie from those in its middle. */
function sag(ink: Point[], from: number, to: number) {
  const [left, , width] = bounds(ink);
  const rows = (start: number, end: number) => {
    const counts = new Float32Array(1000);
    for (const [x, y] of ink) if (x >= left + start * width && x <= left + end * width) counts[y]++;
    return counts;
  };
  const [side, middle] = [rows(from, to), rows(0.4, 0.6)];
  const fit = (shift: number) => side.reduce((sum, count, y) => sum + count * (middle[y - shift] ?? 0), 0);
  return Math.abs(Array.from({ length: 21 }, (_, at) => at - 10).sort((a, b) => fit(b) - fit(a))[0]);
}

test('a book has one size and scale, straight lines, clean edges and its printed numbers, and is one undo step', async () => {
  await using app = await openWorkbench();
  const { library, editor, preparation } = app;
  const documentId = await app.add([await spread(12, 130), await spread(16, 160)]);
  const makeBook = () => editor.applyTogether('Make a Book', { documentId }, intoLeaves(STEPS), intoBook, UNWATCHED);
  expect(await makeBook()).toEqual([]);
  const ids = library.pages.idsOf(documentId);
  for (const id of ids) await preparation.text(id);
  expect(checkNumbering(library, documentId).breaks).toEqual([
    { pageId: ids[2], text: '2 pages may be missing between the printed numbers 13 and 16.' },
  ]);

  const [{ output, notes }] = await app.export(documentId);
  expect(notes).toEqual([expect.stringMatching(/^Page 3: 2 pages may be missing/)]);
  expect(JSON.parse(String(run('qpdf', '--json', '--json-key=pagelabels', output))).pagelabels).toMatchObject([
    { index: 0, label: { '/St': 12 } },
    { index: 2, label: { '/St': 16 } },
  ]);
  expect(pageSizes(output)).toEqual(Array(4).fill(pageSizes(output)[0]));
  const pages = [1, 2, 3, 4].map((number) => shownPage(output, number, 1000));
  const prints = pages.map((page) => bounds(inkOf(page)));
  for (const [at, [left, top, width, height]] of prints.entries()) {
    expect(Math.min(left, top, pages[at].width - left - width, 1000 - top - height), 'the margin').toBeGreaterThan(30);
    expect(Math.abs(top - prints[0][1]), 'the top').toBeLessThan(12);
    expect(Math.abs(height / prints[0][3] - 1), 'the scale').toBeLessThan(0.03);
  }
  for (const page of [pages[1], pages[3]]) expect(sag(inkOf(page), 0, 0.08)).toBeLessThanOrEqual(2);

  const adjustment = { ...UNADJUSTED, down: 0.1 };
  await editor.apply('Adjust', [ids[1]], adjustInBook(adjustment));
  const adjusted = library.pages.of(documentId).map(({ recipe }) => recipe);
  await makeBook();
  expect(library.pages.of(documentId).map(({ recipe }) => recipe)).toEqual(adjusted);
  while (library.pages.get(ids[0]).recipe.book) library.history.undo();
  expect(library.pages.of(documentId).map(({ recipe }) => recipe.half)).toEqual([null, null]);
});

describe('printed page numbers', () => {
  /** Each page is its lowest row of words. */
  function count(pages: string[]) {
    const read = pages.map((row) => {
      const words = row
        .split(' ')
        .map((text, at) => ({ text, confidence: 1, box: [at / 10, 0.9, 0.08, 0.02] as const }));
      return possibleFolios({ lines: [{ words }] });
    });
    const { folios, breaks } = numberPages(read);
    return { numbers: folios.map((folio) => folio?.value), breaks: breaks.map(({ at, text }) => `${at}: ${text}`) };
  }

  test('are implied for pages that have none, and start again after the front matter', () =>
    expect(count(['Title', 'iv', 'v', 'Chapter 1', '2 Rivers', 'Rivers -3-', 'Plate', '5'])).toEqual({
      numbers: [3, 4, 5, 1, 2, 3, 4, 5],
      breaks: [],
    }));

  test('are not taken from years, chapters or one misreading', () => {
    expect(count(['1984', 'Chapter 7', 'in 1984']).numbers).toEqual([undefined, undefined, undefined]);
    expect(count(['31', '32', '83', '34', '35'])).toEqual({ numbers: [31, 32, 33, 34, 35], breaks: [] });
  });

  test('show a spread that was taken twice', () =>
    expect(count(['10', '11', '12', '13', '12', '13', '14']).breaks).toEqual([
      '4: The printed number 12 comes after 13: 2 pages may be repeated or out of order.',
    ]));
});
