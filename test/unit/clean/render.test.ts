import { describe, expect, it } from 'vitest';
import { renderPage } from '#electron/engine/render/index';
import { fingerprintPage } from '#electron/engine/review/fingerprint';
import { encodePng } from '#electron/formats/png/write';
import { resize } from '#electron/imaging/resize';
import { boxCorners, distance, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { lookalikes } from '#shared/page/fingerprint';
import { FILTERS, UNTOUCHED, type Recipe } from '#shared/page/recipe';
import { drawSheet, drawTextSheet, photograph, type Shot } from '../../support/drawing';
import { localEngine, sourceOf } from '../../support/engine';
import { differences, largest, levelAt, levelsIn, mean, painted, turned } from './pictures';

const { sheet } = await drawTextSheet(1, { dpi: 100 });
const { photo, corners } = photograph(sheet, { shadow: 0.35 });
const source = await sourceOf(photo);
const curve = { columns: 3, rows: 2, offsets: [0, 0, 0, 0.03, 0, 0, 0, 0, 0, 0.02, 0, 0] };

const render = async (picture: Raster, edits: Partial<Recipe>, maxSide?: number) =>
  (await renderPage(picture === photo ? source : await sourceOf(picture), { ...UNTOUCHED, ...edits }, maxSide)).picture;

it('gives the decoded pixels for an untouched recipe, and turns them without loss', async () => {
  const small = painted({ width: 75, height: 41 }, 3, (x, y, c) => (x * 31 + y * 17 + c * 80) % 256);
  expect(await render(small, {})).toEqual(small);
  for (const turns of [1, 2, 3]) expect(await render(small, { turns })).toEqual(turned(small, turns));
});

it.each(['original', 'color', 'gray'] as const)('previews what it exports, with filter %s', async (filter) => {
  const edits = { corners, filter, skew: 2, contrast: 0.2 };
  const preview = await render(photo, edits, 300);
  expect(preview.height).toBe(300);
  expect(mean(differences(preview, resize(await render(photo, edits), preview)))).toBeLessThan(3);
});

it('shows fine stripes as an even grey in a small preview', async () => {
  const stripes = painted({ width: 2400, height: 200 }, 1, (x) => (x % 2) * 255);
  const levels = levelsIn(await render(stripes, { skew: 1 }, 1300), [0.3, 0.4, 0.4, 0.2]);
  expect(largest(levels.map((level) => Math.abs(level - 128)))).toBeLessThan(35);
});

it('flattens a thumbnail from a small copy and maps the print once, for every filter and slider', async () => {
  const large = await sourceOf(painted({ width: 3200, height: 900 }, 1, (x, y) => 150 + ((x + y) % 50)));
  const asked: unknown[] = [];
  const watched = { ...large, pixels: (side?: number) => (asked.push(side), large.pixels(side)) };
  for (const filter of ['auto', 'original', 'color', 'gray'] as const) {
    await renderPage(watched, { ...UNTOUCHED, skew: 1, filter, brightness: asked.length / 2 }, 200);
  }
  expect(asked).toEqual([800, undefined]);
});

it('is white, not black, where a corner was out of the frame', async () => {
  const page = await render(photo, { corners: [[-300, -300], corners[1], corners[2], corners[3]] });
  expect(new Set(levelsIn(page, [0, 0, 0.05, 0.05]))).toEqual(new Set([255]));
});

it('refuses corners that cross, naming the file', async () => {
  const crossed: Quad = [corners[0], corners[2], corners[1], corners[3]];
  await expect(render(photo, { corners: crossed })).rejects.toMatchObject({ code: 'usage', file: 'drawn' });
});

it('gives an aligned page the size of its template, follows the mesh, and is white beyond the scan', async () => {
  const scan = painted({ width: 200, height: 200 }, 1, (x, y) => (Math.hypot(x - 100, y - 100) < 4 ? 0 : 180));
  const mesh = { columns: 2, rows: 2, offsets: [10, -6, 10, -6, 10, -6, 10, -6] };
  const alignment = { size: { width: 301, height: 250 }, homography: [1, 0, 50, 0, 1, 0, 0, 0, 1] as const, mesh };
  const page = await render(scan, { alignment });
  expect(page).toMatchObject(alignment.size);
  expect([levelAt(page, 140, 106), levelAt(page, 150, 100), levelAt(page, 20, 100)]).toEqual([0, 180, 255]);
});

describe('a redaction', () => {
  const [left, top, width, height] = [400, 600, 300, 80];
  const redactions = [boxCorners([left, top, width, height])];
  const geometry = { corners, curve, skew: 3, turns: 1 };

  it.each([Infinity, 250])('lets nothing of what it hides reach a page of side %d', async (side) => {
    const isHidden = (x: number, y: number) => x >= left && x < left + width && y >= top && y < top + height;
    const other = painted(photo, 3, (x, y, c) => (isHidden(x, y) ? 255 * (c % 2) : levelAt(photo, x, y, c)));
    const edits = { ...geometry, redactions, sharpness: 1 };
    expect(largest(differences(await render(photo, edits, side), await render(other, edits, side)))).toBe(0);
  });

  it.each(FILTERS)('is black under filter %s and the lightest sliders', async (filter) => {
    const engine = localEngine(async () => encodePng(photo));
    const recipe = { ...UNTOUCHED, ...geometry, filter, brightness: 1, contrast: -1 };
    const page = { source: source.ref, recipe };
    const box = [0.3, 0.2, 0.1, 0.6] as const;
    const quads = await engine.run('toOriginal', { ...page, quads: [boxCorners(box)] });
    expect(largest(levelsIn(await render(photo, { ...recipe, redactions: quads }), box))).toBe(0);
    const [[back]] = await engine.run('toPage', { ...page, quads });
    expect(distance(back, [0.3, 0.2])).toBeLessThan(0.03);
  });

  it('leaves the cached page as it was', async () => {
    const before = (await render(photo, geometry)).data.slice();
    await render(photo, { ...geometry, redactions });
    expect(Buffer.compare((await render(photo, geometry)).data, before)).toBe(0);
  });
});

describe('a fingerprint', () => {
  const looksAlike = (one, fingerprint) => lookalikes(one, [{ fingerprint }]).length > 0;

  async function fingerprintOf(page: Raster, shot: Shot = {}) {
    const seen = photograph(page, { size: { width: 750, height: 1000 }, ...shot });
    const nudged = seen.corners.map(([x, y], index) => [x + ((shot.seed ?? 0) % 3) * (index % 2), y + 1]) as never;
    return fingerprintPage(await sourceOf(seen.photo), { ...UNTOUCHED, corners: nudged });
  }

  it('matches another photo of the sheet, and no other page of text', async () => {
    const first = await fingerprintOf(sheet);
    expect(looksAlike(first, await fingerprintOf(sheet, { tilt: [-20, -8, 6], shadow: 0.4, seed: 2 }))).toBe(true);
    for (const seed of [2, 3]) {
      expect(looksAlike(first, await fingerprintOf((await drawTextSheet(seed, { dpi: 100 })).sheet))).toBe(false);
    }
  });

  it('calls a shadowed empty sheet blank, and not one with a single word', async () => {
    const withText = (text: string) =>
      drawSheet((page, fonts) => page.drawText(text, { x: 250, y: 400, size: 12, font: fonts.serif }), { dpi: 100 });
    const empty = await fingerprintOf(await withText(''), { shadow: 0.4 });
    expect([empty.blank, looksAlike(empty, empty)]).toEqual([true, false]);
    expect((await fingerprintOf(await withText('Appendix'))).blank).toBe(false);
  });
});
