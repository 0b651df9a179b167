import { degrees, PDFDocument } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { planPage, replanPage } from '#electron/engine/pipeline/plan';
import { renderPage } from '#electron/engine/pipeline/render';
import { boxCorners } from '#shared/geometry';
import type { Raster } from '#shared/raster';
import { recipeSchema, UNTOUCHED } from '#shared/recipe';
import { DEFAULT_SCAN } from '#shared/scan-options';
import { drawSheet, drawTextSheet, photograph, seeded } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import {
  levelAt,
  levelsIn,
  likeness,
  mean,
  painted,
  remapped,
  rotated,
  scanned,
  shareIn,
  turned,
  WHOLE,
} from './pictures';

const { sheet } = await drawTextSheet(1, { dpi: 120 });

/** Short strokes in every direction. */
const scribbles = await drawSheet(
  (page) => {
    const random = seeded(4);
    for (let count = 0; count < 500; count++) {
      const start = { x: 50 + 500 * random(), y: 50 + 740 * random() };
      page.drawLine({ start, end: { x: start.x + 16 * random() - 8, y: start.y + 16 * random() - 8 } });
    }
  },
  { dpi: 100 },
);

it('keeps an invoice of 1:3 as long as it is', async () => {
  const long = await drawTextSheet(2, { size: [90, 270], dpi: 100 });
  const { photo, corners } = photograph(long.sheet, { tilt: [33, 12, -4] });
  const [{ picture, paper }] = await scanned(photo, { crop: corners });
  expect(picture.height / picture.width).toBeCloseTo(3, 1);
  expect(paper.height / paper.width).toBeCloseTo(3, 1);
});

it('finds, flattens and cleans a photo with no options', async () => {
  const [{ picture, paper, notes }] = await scanned(photograph(sheet, { shadow: 0.4, tilt: [25, -10, 5] }).photo);
  expect(likeness(picture, sheet)).toBeGreaterThan(0.9);
  expect({ paper, notes }).toEqual({ paper: { width: 210, height: 297 }, notes: [] });
});

it('leaves a born-digital page whole, even with its text aslant', async () => {
  const pdf = await PDFDocument.create();
  pdf.addPage().drawText('the early light falls over the bridge\n'.repeat(12), { x: 99, y: 700, rotate: degrees(4) });
  const [{ recipe }] = await planPage(await sourceOf(await pdf.save(), 'made.pdf'), DEFAULT_SCAN);
  expect(recipe).toEqual({ ...UNTOUCHED, filter: 'auto' });
});

describe('levelling', () => {
  it.each([-9, -0.6, 0, 3.3])('undoes a rotation by %d degrees', async (angle) => {
    const [{ recipe }] = await scanned(rotated(sheet, angle), { ...WHOLE, deskew: true });
    expect(Math.abs(recipe.skew + angle)).toBeLessThan(0.08);
  });

  it('leaves a page on which the estimates disagree', async () => {
    expect((await scanned(scribbles, { ...WHOLE, deskew: true }))[0].recipe.skew).toBe(0);
  });

  it('makes room for text that would be pushed off a close-up', async () => {
    const closeUp = rotated(sheet, 7, { width: 600, height: 900 });
    const [{ recipe, picture }] = await scanned(closeUp, { ...WHOLE, deskew: true, filter: 'original' });
    const ink = (page: Raster) => 255 - mean(levelsIn(page, [0, 0, 1, 1]));
    expect(recipe.margin).toBeGreaterThan(0);
    expect((ink(picture) * (1 + 2 * recipe.margin) ** 2) / ink(closeUp)).toBeGreaterThan(0.98);
  });
});

describe('turning', () => {
  it.each([0, 1, 2, 3])('stands a page upright that lay at %i quarter turns', async (turns) => {
    const [{ recipe }] = await scanned(turned(sheet, turns), { ...WHOLE, orient: true });
    expect((recipe.turns + turns) % 4).toBe(0);
  });

  it('leaves a page without text, and one whose letters mostly hang, as Cyrillic ones do', async () => {
    const hanging = await drawSheet((page, { serif }) => {
      const lines = Array.from({ length: 36 }, (_, n) =>
        'you pay your gray guy a penny more '.repeat(3).slice(0, 40 + ((n * 17) % 45)),
      );
      page.drawText(lines.join('\n'), { x: 60, y: 780, size: 12, lineHeight: 19, font: serif });
    });
    for (const page of [scribbles, hanging])
      expect((await scanned(page, { ...WHOLE, orient: true }))[0].recipe.turns).toBe(0);
  });
});

describe('flattening', () => {
  const { width, height } = sheet;
  const bowed = remapped(sheet, sheet, ([x, y]) => [
    x,
    y + 80 * Math.exp((-3.5 * x) / width) * ((2 * y) / height - 1.3),
  ]);

  /** How well the rows of text near the spine line up with those in the middle of the page. */
  function straightness(page: Raster) {
    const strip = (left: number) =>
      painted({ width: 1, height: page.height }, 1, (_, y) =>
        mean(Array.from({ length: 120 }, (_, x) => levelAt(page, left * page.width + x, y))),
      );
    return likeness(strip(0.12), strip(0.4), { width: 1, height: 600 });
  }

  it.each([0, 1])('levels the lines of a bowed page that lay at %i quarter turns', async (turns) => {
    const [{ picture, recipe }] = await scanned(turned(bowed, turns), { ...WHOLE, orient: true, dewarp: true });
    expect(straightness(bowed)).toBeLessThan(0.3);
    expect(straightness(picture)).toBeGreaterThan(0.8);
    expect(recipeSchema.parse(recipe)).toEqual(recipe);
  });

  it('goes by the edges of a page that has no text', async () => {
    const sag = (x: number) => 30 * Math.sin((Math.PI * (x - 100)) / 600);
    const photo = painted({ width: 800, height: 1000 }, 1, (x, y) =>
      x >= 100 && x < 700 && Math.abs(y - sag(x) - 500) < 400 ? 220 : 50,
    );
    const [{ picture }] = await scanned(photo, {
      crop: boxCorners([100, 100, 600, 800]),
      dewarp: true,
      filter: 'original',
    });
    expect(shareIn(picture, [0.02, 0.008, 0.96, 0.984], (level) => level > 200)).toBe(1);
  });

  it.each([
    ['too few lines', scribbles],
    ['straight already', sheet],
  ])('changes nothing and says "%s"', async (reason, page) => {
    const [{ recipe, notes }] = await scanned(page, { ...WHOLE, dewarp: true });
    expect(recipe.curve).toBeNull();
    expect(notes).toEqual([expect.stringContaining(reason)]);
  });

  it('measures again without touching the other edits', async () => {
    const source = await sourceOf(bowed);
    const edits = {
      ...UNTOUCHED,
      turns: 2,
      filter: 'gray' as const,
      contrast: 0.4,
      redactions: [boxCorners([5, 5, 20, 20])],
    };
    const { recipe } = await replanPage(source, { ...edits, skew: 9 }, { deskew: true, dewarp: true });
    expect({ ...recipe, curve: null }).toEqual(edits);
    expect(straightness((await renderPage(source, { ...recipe, turns: 0 })).picture)).toBeGreaterThan(0.8);
    expect((await replanPage(source, recipe, { deskew: false, dewarp: false })).recipe).toEqual(edits);
  });
});

describe('splitting', async () => {
  const pages = await Promise.all(
    [5, 6].map(async (seed) => (await drawTextSheet(seed, { size: [148, 210], dpi: 110 })).sheet),
  );
  const { width, height } = pages[0];
  const spread = painted(
    { width: 2 * width, height },
    1,
    (x, y) => levelAt(pages[Math.floor(x / width)], x % width, y) * (1 - 0.4 * Math.exp(-Math.abs(x - width) / 10)),
  );

  it.each([0, 1, 2])('gives the left page first from a spread at %i quarter turns', async (turns) => {
    const { photo, corners } = photograph(turned(spread, turns), { size: { width: 1600, height: 1600 } });
    const halves = await scanned(photo, { crop: corners, split: true });
    expect(halves.map(({ recipe }) => recipe.half)).toEqual(['left', 'right']);
    halves.forEach(({ picture }, index) => expect(likeness(picture, pages[index])).toBeGreaterThan(0.8));
  });

  it('keeps a wide page whole whose text runs across its middle, and says so', async () => {
    const wide = await drawTextSheet(7, { size: [297, 210], dpi: 100 });
    const plans = await scanned(wide.sheet, { ...WHOLE, split: true });
    expect(plans.map(({ notes }) => notes)).toEqual([[expect.stringContaining('not split')]]);
  });
});
