import { rgb } from 'pdf-lib';
import { describe, expect, it } from 'vitest';
import { renderPage } from '#electron/engine/render/index';
import type { Box } from '#shared/maths/geometry';
import type { Recipe } from '#shared/page/recipe';
import { drawTextSheet, photograph, seeded } from '../../support/drawing';
import {
  colourIn,
  differences,
  largest,
  levelAt,
  levelsIn,
  likeness,
  lit,
  mean,
  painted,
  remapped,
  scanned,
  shareIn,
  WHOLE,
} from './pictures';

const { sheet } = await drawTextSheet(1, { dpi: 110 });
const MARGIN: Box = [0.02, 0.02, 0.06, 0.96];
const ALL: Box = [0, 0, 1, 1];
const isWhite = (level: number) => level >= 245;
const isInk = (level: number) => level < 128;

it('keeps a small blue stamp on a grey page, and makes the same page without it grey', async () => {
  const stamped = await drawTextSheet(1, {
    dpi: 110,
    decorate: (page) =>
      page.drawCircle({ x: 500, y: 40, size: 14, borderWidth: 1.5, borderColor: rgb(0.15, 0.25, 0.75) }),
  });
  const tones = [];
  for (const [page, filter] of [
    [stamped.sheet, 'auto'],
    [sheet, 'auto'],
    [stamped.sheet, 'gray'],
  ] as const) {
    const { photo, corners } = photograph(page, { shadow: 0.35 });
    tones.push((await scanned(photo, { crop: corners, filter }))[0].tone);
  }
  expect(tones).toEqual(['color', 'gray', 'gray']);
});

it('whitens old yellow paper without losing its ink, and keeps its colour when asked', async () => {
  const old = lit(sheet, (x, y, channel) => [0.86, 0.74, 0.47][channel] * (1 - 0.15 * Math.hypot(x - 0.5, y - 0.5)));
  const [{ picture }] = await scanned(old, { ...WHOLE, filter: 'color' });
  expect(Math.min(...colourIn(picture, MARGIN))).toBeGreaterThan(252);
  expect(shareIn(picture, ALL, isInk) / shareIn(sheet, ALL, isInk)).toBeGreaterThan(0.95);
  const [kept] = await scanned(old, { ...WHOLE, filter: 'original' });
  expect(largest(differences(kept.picture, old))).toBe(0);
});

it('makes pages from a warm lamp, from daylight and from both at once match', async () => {
  const [warm, cold] = [
    [0.9, 0.78, 0.55],
    [0.62, 0.7, 0.85],
  ];
  const pages = [];
  for (const warmth of [() => 1, () => 0, (x: number) => x]) {
    const photo = lit(sheet, (x, _, c) => cold[c] + warmth(x) * (warm[c] - cold[c]));
    pages.push((await scanned(photo, { ...WHOLE, filter: 'color' }))[0].picture);
  }
  expect(mean(differences(pages[0], pages[1]))).toBeLessThan(1);
  expect(mean(differences(pages[0], pages[2]))).toBeLessThan(1);
});

it('removes a shadow with a hard edge', async () => {
  const photo = lit(
    sheet,
    (x, y) => 0.85 * (1 - 0.5 * Math.min(1, Math.max(0, (0.35 - Math.hypot(x, y - 0.8)) / 0.004))),
  );
  const [{ picture }] = await scanned(photo, WHOLE);
  expect(shareIn(picture, MARGIN, isWhite)).toBeGreaterThan(0.99);
  expect(likeness(picture, sheet)).toBeGreaterThan(0.97);
});

it('removes the shadow of a hand with spread fingers', async () => {
  const photo = lit(sheet, (x, y) => {
    const [reach, angle] = [Math.hypot(x, y - 0.3), Math.atan2(y - 0.3, x)];
    const outline = Math.abs(angle) < 0.6 ? 0.4 + 0.2 * Math.cos(18 * angle) : 0.2;
    return 0.7 * (1 - 0.45 * Math.min(1, Math.max(0, (outline - reach) / 0.05)));
  });
  const [{ picture }] = await scanned(photo, WHOLE);
  expect(shareIn(picture, ALL, isWhite)).toBeGreaterThan(0.97 * shareIn(sheet, ALL, isWhite));
});

describe('beside a shadow', async () => {
  const parts = {
    header: [0.1, 0.08, 0.8, 0.05],
    highlighter: [0.1, 0.2, 0.4, 0.017],
    pencil: [0.1, 0.3, 0.4, 0.003],
    photograph: [0.1, 0.4, 0.35, 0.25],
  } satisfies Record<string, Box>;
  const colours: Record<string, (x: number, y: number) => number[]> = {
    header: () => [40, 50, 90],
    highlighter: () => [255, 250, 110],
    pencil: () => [190, 190, 190],
    // Fades into the paper at its top, as a sky does.
    photograph: (_, y) => [255 - 190 * y, 255 - 140 * y, 255 - 110 * y],
  };
  const page = painted(sheet, 3, (x, y, channel) => {
    for (const [name, [left, top, width, height]] of Object.entries(parts)) {
      const [across, down] = [(x / sheet.width - left) / width, (y / sheet.height - top) / height];
      if (Math.min(across, down) >= 0 && Math.max(across, down) < 1) return colours[name](across, down)[channel];
    }
    return 255;
  });
  const { photo, corners } = photograph(page, { shadow: 0.4 });
  const [{ picture, source, recipe }] = await scanned(photo, { crop: corners });

  it('keeps a dark header solid, with no halo', () => {
    expect(largest(levelsIn(picture, [0.12, 0.09, 0.76, 0.03]))).toBeLessThan(60);
    expect(shareIn(picture, [0.1, 0.135, 0.8, 0.04], isWhite)).toBeGreaterThan(0.99);
  });

  it('keeps highlighter yellow and pencil grey', () => {
    const [red, , blue] = colourIn(picture, [0.12, 0.203, 0.36, 0.009]);
    expect(red - blue).toBeGreaterThan(110);
    expect(Math.min(...levelsIn(picture, [0.3, 0.29, 0.002, 0.02]))).toBeLessThan(205);
  });

  it('keeps the tones of a photograph', () => {
    const box: Box = [0.15, 0.5, 0.25, 0.1];
    const [ours, drawn] = [colourIn(picture, box), colourIn(page, box)];
    expect(largest(ours.map((level, channel) => Math.abs(level - drawn[channel])))).toBeLessThan(30);
  });

  it('keeps the header and the pencil in black and white, and drops the highlighter', async () => {
    const bw = await renderPage(source, { ...recipe, filter: 'bw' });
    expect([bw.tone, ...new Set(bw.picture.data)]).toEqual(['bw', 255, 0]);
    expect(shareIn(bw.picture, [0.12, 0.09, 0.76, 0.03], isInk)).toBe(1);
    expect(shareIn(bw.picture, [0.12, 0.29, 0.36, 0.02], isInk)).toBeGreaterThan(0.1);
    expect(shareIn(bw.picture, parts.highlighter, isInk)).toBe(0);
  });
});

it('clears the desk that shows beside a curled edge', async () => {
  const curled = remapped(sheet, sheet, ([x, y]) => [x - 22 * Math.sin((Math.PI * y) / sheet.height), y], 60);
  const { photo, corners } = photograph(curled);
  const [{ picture }] = await scanned(photo, { crop: corners });
  expect(shareIn(picture, [0, 0, 0.05, 1], isWhite)).toBeGreaterThan(0.999);
});

it('leaves a clean scan as it is, and light lettering on its dark ground', async () => {
  const [clean] = await scanned(sheet, { ...WHOLE, filter: 'color' });
  expect(largest(differences(clean.picture, sheet))).toBeLessThanOrEqual(1);
  const [dark] = await scanned(
    painted(sheet, 1, (x, y) => 240 - 0.7 * levelAt(sheet, x, y)),
    WHOLE,
  );
  expect(colourIn(dark.picture, MARGIN)[0]).toBeLessThan(100);
  expect(likeness(dark.picture, sheet)).toBeLessThan(-0.95);
});

it('finds the print of a stained page with show-through, and of a faded receipt', async () => {
  const { sheet: front } = await drawTextSheet(2, { size: [100, 120], dpi: 250 });
  const back = remapped(front, front, ([x, y]) => [front.width - x, y + 25]);
  const random = seeded(1);
  const behind = (x: number, y: number) => mean([-3, -1, 1, 3].map((d) => levelAt(back, Math.abs(x + d), y))) / 255;
  const stain = (x: number, y: number) => 1 - 0.4 * Math.exp(-((Math.hypot(x - 400, y - 500) / 180) ** 4));
  const stained = painted(
    front,
    1,
    (x, y) => 0.8 * levelAt(front, x, y) * (0.8 + 0.2 * behind(x, y)) * stain(x, y) + 6 * random(),
  );
  const faded = painted(
    front,
    1,
    (x, y) => 200 - (255 - levelAt(front, x, y)) * (0.2 + (0.4 * x) / front.width) + 6 * random(),
  );
  for (const photo of [stained, faded]) {
    const [{ picture }] = await scanned(photo, { ...WHOLE, filter: 'bw' });
    const found = Array.from(picture.data, (level) => Number(isInk(level)));
    const truth = found.map((_, at) => Number(front.data[3 * at] < 160));
    expect((2 * mean(found.map((ink, at) => ink * truth[at]))) / (mean(found) + mean(truth))).toBeGreaterThan(0.88);
  }
});

it.each(['original', 'gray', 'bw'] as const)(
  'moves the right way with each slider, under filter %s',
  async (filter) => {
    const { photo, corners } = photograph(sheet, { size: { width: 750, height: 1000 } });
    const [{ source, recipe }] = await scanned(photo, { crop: corners, filter });
    const levels = async (edit: Partial<Recipe>) =>
      levelsIn((await renderPage(source, { ...recipe, ...edit })).picture, [0.1, 0.1, 0.8, 0.3]);
    const edges = (values: number[]) => mean(values.slice(1).map((level, at) => (level - values[at]) ** 2));
    expect(mean(await levels({ brightness: 0.6 }))).toBeGreaterThan(mean(await levels({ brightness: -0.6 })) + 2);
    expect(edges(await levels({ contrast: 0.6 }))).toBeGreaterThan(edges(await levels({ contrast: -0.6 })));
    expect(edges(await levels({ sharpness: 0.8 }))).toBeGreaterThan(edges(await levels({ sharpness: -0.8 })));
  },
);
