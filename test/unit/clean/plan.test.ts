import { degrees, PDFDocument } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { planPage, replanPage } from '#electron/engine/plan/index';
import { renderPage } from '#electron/engine/render/index';
import { boxCorners } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { recipeSchema, UNTOUCHED } from '#shared/page/recipe';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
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
  typeset,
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

  it('leaves a page without text', async () => {
    expect((await scanned(scribbles, { ...WHOLE, orient: true }))[0].recipe.turns).toBe(0);
  });

  it.each([
    ['Russian', 'в среду утром почтальон принёс длинное письмо из далёкого города у моря '.repeat(8)],
    ['Greek', 'το πρωί της Τετάρτης ο ταχυδρόμος έφερε ένα μεγάλο γράμμα από το νησί '.repeat(8)],
    ['pointed Hebrew', 'בַּבֹּקֶר הֵבִיא הַדַּוָּר מִכְתָּב אָרֹךְ מִן הָעִיר שֶׁלְּיַד הַיָּם '.repeat(10)],
    ['capitals and digits', 'BREAD 2.49 MILK 1.15 APPLES 3.80 CASH 20.00 CHANGE 12.56 '.repeat(4)],
    ['one line', 'Paid in full on Wednesday morning, with thanks.'],
  ])('reads which way is up from %s', async (_, text) => {
    const page = await typeset(text);
    for (const turns of [0, 1, 2]) {
      const [{ recipe }] = await scanned(turned(page, turns), { ...WHOLE, orient: true });
      expect((recipe.turns + turns) % 4).toBe(0);
    }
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

  it('leaves a photo of a flat sheet exactly as it is without flattening', async () => {
    const { photo } = photograph(sheet, { tilt: [25, -10, 5] });
    const [[unasked], [never]] = [await scanned(photo), await scanned(photo, { dewarp: false })];
    expect(unasked.recipe).toEqual(never.recipe);
  });

  it('straightens the sides of a sheet that is folded across', async () => {
    const kink = (y: number) => 40 * (1 - Math.abs(y - 800) / 650);
    const folded = remapped(
      sheet,
      { width: 1200, height: 1600 },
      ([x, y]) => [((x - 600) / (900 - 2 * kink(y)) + 0.5) * width, ((y - 150) / 1300) * height],
      60,
    );
    const [{ picture }] = await scanned(folded, { crop: boxCorners([150, 150, 900, 1300]), filter: 'original' });
    for (const left of [0.012, 0.968])
      expect(shareIn(picture, [left, 0.02, 0.02, 0.96], (level) => level > 200)).toBe(1);
  });

  it('gives letters near a spine most of their lost width back', async () => {
    // A camera over the middle of a page whose left third slopes away, as far as 50°.
    const focal = 0.65 * Math.hypot(width, height);
    const section = [{ along: width, x: width / 2, z: focal }];
    for (let along = width - 1; along >= 0; along--) {
      const [{ x, z }, slope] = [section[0], 0.87 * Math.max(0, 1 - along / (0.4 * width))];
      section.unshift({ along, x: x - Math.cos(slope), z: z + Math.sin(slope) });
    }
    const columns = Array.from({ length: width }, (_, x) =>
      section.find((at) => (focal * at.x) / at.z >= x - width / 2),
    );
    const bars = await drawSheet(
      (page, { mono }) =>
        page.drawText(`${'reading '.repeat(9)}\n`.repeat(36), {
          x: 30,
          y: 780,
          size: 12.5,
          lineHeight: 20,
          font: mono,
        }),
      { dpi: 120 },
    );
    const seen = remapped(bars, bars, ([x, y]) => {
      const { along, z } = columns[Math.floor(x)] ?? section[width];
      return [along, height / 2 + ((y - height / 2) * z) / focal];
    });
    const narrowing = (page: Raster) => {
      const inked = Array.from(
        { length: page.width },
        (_, x) => mean(levelsIn(page, [x / page.width, 0.45, 1 / page.width, 0.1])) < 245,
      );
      const starts = inked.flatMap((is, x) => (is && !inked.slice(Math.max(0, x - 7), x).includes(true) ? [x] : []));
      return (starts[1] - starts[0]) / (starts[7] - starts[6]);
    };
    const [{ picture }] = await scanned(seen, { ...WHOLE, dewarp: true, filter: 'original' });
    expect(narrowing(seen)).toBeLessThan(0.8);
    expect(Math.abs(narrowing(picture) - 1)).toBeLessThan((1 - narrowing(seen)) / 2);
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
  ])('changes nothing, and says "%s" when asked by name', async (reason, page) => {
    const [{ recipe, source, notes }] = await scanned(page, { ...WHOLE, dewarp: true });
    expect([recipe.curve, notes]).toEqual([null, []]);
    const asked = await replanPage(source, recipe, { deskew: false, dewarp: true });
    expect([asked.recipe.curve, asked.notes]).toEqual([null, [expect.stringContaining(reason)]]);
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

  it('notices an open book, and no single page', async () => {
    const { photo } = photograph(spread, { size: { width: 1600, height: 1200 } });
    const wide = await drawTextSheet(7, { size: [297, 210], dpi: 100 });
    const plans = [...(await scanned(photo)), ...(await scanned(photograph(wide.sheet).photo))];
    expect(plans.map(({ isSpread }) => isSpread)).toEqual([true, false]);
  });

  it('keeps a wide page whole whose text runs across its middle, and says so', async () => {
    const wide = await drawTextSheet(7, { size: [297, 210], dpi: 100 });
    const plans = await scanned(wide.sheet, { ...WHOLE, split: true });
    expect(plans.map(({ notes }) => notes)).toEqual([[expect.stringContaining('not split')]]);
  });
});
