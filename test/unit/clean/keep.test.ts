import fc from 'fast-check';
import { rgb, type PDFPage } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { renderPage } from '#electron/engine/render/index';
import { sheetOf } from '#electron/engine/plan/sheet';
import { boxCorners, frameCorners, mapQuad, type Box, type Quad } from '#shared/maths/geometry';
import { project, squareToQuad } from '#shared/maths/homography';
import { drawSheet, drawTextSheet, INK, photograph, seeded } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { colourIn, contrastIn, levelAt, levelsIn, lit, mean, painted, scanned, shareIn, WHOLE } from './pictures';

const A4 = { width: 595, height: 842 };
const grey = (darkness: number) => rgb(1 - darkness, 1 - darkness, 1 - darkness);

/** A box in PDF points, as shares of the sheet. */
const onA4 = ([x, y, width, height]: Box): Box => [
  x / A4.width,
  1 - (y + height) / A4.height,
  width / A4.width,
  height / A4.height,
];

const partOf = (corners: Quad, box: Box) => mapQuad(boxCorners(box), (share) => project(squareToQuad(corners), share));

it('keeps print of any strength down to 8%, anywhere on the sheet', async () => {
  const edgeOrAnywhere = fc.oneof(fc.constantFrom(0, 100), fc.integer({ min: 0, max: 100 }));
  const mark = fc.record({
    across: edgeOrAnywhere,
    down: edgeOrAnywhere,
    percent: fc.oneof(fc.integer({ min: 8, max: 12 }), fc.integer({ min: 8, max: 90 })),
    font: fc.constantFrom('sans', 'bold', 'mono', 'serif'),
    filter: fc.constantFrom('auto', 'auto', 'gray', 'bw'),
    shadow: fc.constantFrom(0, 0.35),
  });
  const property = fc.asyncProperty(mark, async ({ across, down, percent, font, filter, shadow }) => {
    const [x, y] = [6 + 4.6 * across, 8 + 8.1 * down];
    const sheet = await drawSheet((page, fonts) => {
      const lines = 'the early light falls over the quiet harbour\n'.repeat(6);
      page.drawText(lines, { x: 150, y: y > 420 ? 300 : 700, size: 13, font: fonts.serif, color: INK });
      page.drawText('Total 48.20', { x, y, size: 18, font: fonts[font], color: grey(percent / 100) });
    });
    const { photo, corners } = photograph(sheet, { shadow, size: { width: 1500, height: 2000 } });
    const [page] = await scanned(photo, { filter });
    const place = partOf(corners, onA4([x, y, 85, 13]));
    expect(page.recipe.filter).toBe(filter);
    expect(contrastIn(page, place)).toBeGreaterThan(Math.min(150, 2.55 * percent * 1.5));
  });
  await fc.assert(property, { numRuns: 12, endOnFailure: true });
});

it('makes faded thermal print darker than it was, on white paper', async () => {
  const slip = await drawSheet(
    (page, { mono }) => {
      const text = Array.from({ length: 24 }, (_, row) => `ITEM ${101 + 7 * row} APPLES    ${row + 2}.49`).join('\n');
      page.drawText(text, { x: 24, y: 520, size: 12, lineHeight: 20, font: mono, color: grey(0.12) });
    },
    { size: [80, 200], dpi: 250 },
  );
  const { photo, corners } = photograph(slip, { size: { width: 1500, height: 2000 } });
  const [page] = await scanned(photo);
  expect(contrastIn(page, partOf(corners, [0.1, 0.1, 0.7, 0.7]))).toBeGreaterThan(80);
  expect(shareIn(page.picture, [0.02, 0.02, 0.06, 0.96], (level) => level >= 245)).toBeGreaterThan(0.98);
  expect(page.review).toEqual([]);
});

it("lifts a phone's hard shadow off a receipt's last lines", async () => {
  const slip = await drawSheet(
    (page, { mono }) => {
      const text = Array.from({ length: 26 }, (_, row) => `ITEM ${101 + 7 * row} PEARS     ${row + 2}.49`).join('\n');
      page.drawText(text, { x: 24, y: 530, size: 12, lineHeight: 20, font: mono, color: INK });
    },
    { size: [80, 200], dpi: 250 },
  );
  const shaded = lit(slip, (_, y) => (y > 0.85 ? 0.24 : 1));
  const { photo, corners } = photograph(shaded, { size: { width: 1500, height: 2000 } });
  const [page] = await scanned(photo, { crop: corners });
  expect(shareIn(page.picture, [0.1, 0.9, 0.8, 0.06], (level) => level >= 230)).toBeGreaterThan(0.6);
  expect(contrastIn(page, partOf(corners, [0.1, 0.88, 0.7, 0.08]))).toBeGreaterThan(120);
});

it('keeps a dark band with light lettering that is printed off the page', async () => {
  const { sheet } = await drawTextSheet(3, {
    decorate: (page) => {
      page.drawRectangle({ x: 0, y: 0, width: 595, height: 110, color: grey(0.78) });
      page.drawText('Harbour Water, 12 Quay Road, Dover\n'.repeat(3), { x: 60, y: 80, size: 12, color: grey(0) });
    },
  });
  const { photo, corners } = photograph(sheet);
  const [page] = await scanned(photo, { crop: corners });
  expect(colourIn(page.picture, [0.7, 0.92, 0.2, 0.05])[0]).toBeLessThan(110);
});

describe('an outline that cuts the sheet short', () => {
  async function guarded(decorate: (page: PDFPage) => void, found: Box) {
    const { sheet } = await drawTextSheet(3, { dpi: 110, decorate });
    const { photo, corners } = photograph(sheet);
    const source = await sourceOf(photo);
    const { corners: kept } = await sheetOf(source, { corners: partOf(corners, found), confidence: 0.88 });
    return { kept: kept ?? frameCorners(photo), corners };
  }
  const offBy = ({ kept, corners }: { kept: Quad; corners: Quad }) =>
    Math.max(...kept.map(([x, y], index) => Math.hypot(x - corners[index][0], y - corners[index][1])));

  it('moves out past a ruled line that has writing beyond it', async () => {
    const outline = await guarded(
      (page) => {
        page.drawLine({ start: { x: 0, y: 55 }, end: { x: A4.width, y: 55 }, thickness: 1.5 });
        page.drawText('a + b = 48213', { x: 80, y: 20, size: 16 });
      },
      [0, 0, 1, 1 - 55 / A4.height],
    );
    expect(offBy(outline)).toBeLessThan(25);
  });

  it('takes in a coloured header band and its heading', async () => {
    const outline = await guarded(
      (page) => {
        page.drawRectangle({ x: 0, y: A4.height - 45, width: A4.width, height: 45, color: rgb(0.2, 0.25, 0.45) });
        page.drawText('Harbour Heading', { x: 70, y: A4.height - 30, size: 20, color: rgb(1, 1, 1) });
      },
      [0, 45 / A4.height, 1, 1 - 45 / A4.height],
    );
    expect(offBy(outline)).toBeLessThan(25);
  });

  it('follows the sheet beyond a fold', async () => {
    expect(offBy(await guarded(() => undefined, [0, 0, 1, 0.72]))).toBeLessThan(35);
  });

  it('keeps the whole photo if the print goes on too far to follow', async () => {
    const { kept } = await guarded(() => undefined, [0, 0, 1, 0.4]);
    expect(kept[0]).toEqual([0, 0]);
  });

  it('leaves a right outline where it is', async () => {
    expect(offBy(await guarded(() => undefined, [0, 0, 1, 1]))).toBeLessThan(0.01);
  });
});

it('keeps the letters at the very edge of a clipping, and a band that runs off the page', async () => {
  const sheet = await drawSheet((page, { bold }) => {
    page.drawRectangle({ x: 0, y: 0, width: A4.width, height: 14, color: rgb(0.55, 0.15, 0.3) });
    page.drawText('Margin notes of the morning paper\n'.repeat(20), { x: 4, y: 780, size: 16, font: bold });
  });
  const { photo, corners } = photograph(sheet);
  const [page] = await scanned(photo, { crop: corners });
  expect(contrastIn(page, partOf(corners, onA4([5, 778, 12, 14])))).toBeGreaterThan(150);
  const [red, green] = colourIn(page.picture, [0.1, 0.989, 0.8, 0.005]);
  expect(red - green).toBeGreaterThan(60);
});

it('keeps the whole of a plate, with its caption and the tones of its sky', async () => {
  const random = seeded(2);
  const hills = Array.from({ length: 40 }, random);
  const caption = await drawSheet(
    (page, { serif }) => page.drawText('A WET DAY', { x: 240, y: 90, size: 18, font: serif }),
    {
      dpi: 110,
    },
  );
  const plate = painted(caption, 3, (x, y, channel) => {
    const [across, down] = [x / caption.width, y / caption.height];
    if (Math.abs(across - 0.5) > 0.36 || down < 0.1 || down > 0.82)
      return levelAt(caption, x, y) * [0.9, 0.86, 0.78][channel];
    const isLand = down > 0.45 + 0.06 * Math.sin(9 * across);
    const cloud = 8 * Math.sin(17 * across + 23 * down);
    return isLand
      ? [70, 95, 55][channel] + 60 * hills[Math.floor(7 * across + 30 * down)]
      : [170, 180, 186][channel] + cloud;
  });
  const [page] = await scanned(plate);
  expect(contrastIn(page, partOf(frameCorners(plate), onA4([240, 88, 100, 16])))).toBeGreaterThan(150);
  expect(mean(colourIn(page.picture, [0.3, 0.2, 0.4, 0.1]))).toBeLessThan(235);
});

it('keeps dark blue ballpoint blue', async () => {
  const { sheet } = await drawTextSheet(1, {
    dpi: 110,
    decorate: (page, { italic }) =>
      page.drawText('seen and agreed', { x: 380, y: 30, size: 18, font: italic, color: rgb(0.13, 0.15, 0.36) }),
  });
  expect((await scanned(photograph(sheet).photo))[0].tone).toBe('color');
});

it('keeps a pale tint, and takes a shadow off it', async () => {
  const { sheet } = await drawTextSheet(1, { dpi: 110 });
  const isInBox = (x: number, y: number) => Math.abs(x - 0.5) < 0.42 && Math.abs(y - 0.5) < 0.12;
  const photo = lit(sheet, (x, y, channel) => {
    const shade = 1 - 0.4 * Math.min(1, Math.max(0, (0.45 - x + 0.2 * y) / 0.06));
    return 0.88 * shade * (isInBox(x, y) ? [0.78, 0.88, 0.97][channel] : 1);
  });
  const [{ picture }] = await scanned(photo, WHOLE);
  const brightest = (left: number) => Math.max(...levelsIn(picture, [left, 0.45, 0.02, 0.1]));
  const [shaded, sunny] = [0.085, 0.895].map((left) => colourIn(picture, [left, 0.42, 0.015, 0.16]));
  expect(sunny[2] - sunny[0]).toBeGreaterThan(35);
  expect(Math.abs(shaded[0] - sunny[0])).toBeLessThan(15);
  expect(Math.abs(brightest(0.5) - brightest(0.6))).toBeLessThan(20);
});

it('leaves a long, level screenshot level', async () => {
  const { sheet } = await drawTextSheet(4, { size: [120, 1500], dpi: 130 });
  const [{ recipe }] = await scanned(sheet);
  expect(recipe).toMatchObject({ corners: null, skew: 0, curve: null, turns: 0 });
});

it('keeps white lettering on a middle tint in black and white', async () => {
  const sheet = await drawSheet((page, { bold }) => {
    page.drawRectangle({ x: 60, y: 600, width: 470, height: 60, color: rgb(0.55, 0.7, 0.9) });
    page.drawText('Amount due 48.20', { x: 80, y: 622, size: 20, font: bold, color: rgb(1, 1, 1) });
  });
  const { photo, corners } = photograph(sheet);
  const [{ source, recipe }] = await scanned(photo, { crop: corners });
  const bw = { source, recipe, ...(await renderPage(source, { ...recipe, filter: 'bw' })) };
  expect(contrastIn(bw, partOf(corners, onA4([80, 620, 170, 18])))).toBe(255);
});
