import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { bundledNetwork } from '#electron/engine/network/index';
import { cv } from '#electron/engine/opencv/index';
import { planPage } from '#electron/engine/plan/index';
import { renderPage } from '#electron/engine/render/index';
import { luma } from '#electron/imaging/channels';
import { boxCorners } from '#shared/maths/geometry';
import { recipeSchema, UNTOUCHED, type Recipe } from '#shared/page/recipe';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { flatleaf } from '../../support/cli';
import { sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { GUIDE } from '../../support/photos';
import { differences, mean, painted } from '../clean/pictures';

vi.mock('#electron/engine/network/index', { spy: true });
afterEach(() => void vi.restoreAllMocks());

const waves = painted({ width: 1300, height: 900 }, 3, (x, y, c) => 128 + 110 * Math.sin(x / 5 + c) * Math.cos(y / 4));
const ripple = (nodes: number, size: number) => Array.from({ length: 2 * nodes }, (_, at) => size * Math.sin(at));
// prettier-ignore
const corners: Recipe['corners'] = [[90, 40], [1220, 70], [1340, 880], [30, 820]];

const GEOMETRIES: Record<string, Partial<Recipe>> = {
  'a perspective with a corner off the photo': { corners },
  'a turn and a skew': { turns: 1, skew: 3, margin: 0.05 },
  'a curve': { corners, curve: { columns: 5, rows: 4, offsets: ripple(20, 0.01) } },
  "a template's mesh": {
    alignment: {
      size: { width: 1100, height: 700 },
      homography: [0.9, 0.02, -30, -0.01, 0.85, -20, 0, 0, 1],
      mesh: { columns: 6, rows: 5, offsets: ripple(30, 6) },
    },
  },
};

test.for(Object.keys(GEOMETRIES).flatMap((name) => [Infinity, 750, 400].map((side) => [name, side] as const)))(
  'the kernel and OpenCV agree on %s, at a side of %d',
  async ([name, side]) => {
    const remap = vi.spyOn(cv, 'remap');
    for (const picture of [waves, luma(waves)]) {
      const source = await sourceOf(picture);
      const render = (warper: Recipe['warper']) =>
        renderPage(source, { ...UNTOUCHED, ...GEOMETRIES[name], warper }, side);
      const own = await render('kernel');
      expect(remap).not.toHaveBeenCalled();
      const other = await render('opencv');
      expect(remap).toHaveBeenCalled();
      remap.mockClear();
      const apart = differences(own.picture, other.picture);
      expect(mean(apart)).toBeLessThan(1);
      expect(apart.reduce((most, levels) => Math.max(most, levels))).toBeLessThanOrEqual(10);
    }
  },
);

test('OpenCV warps a strip that is longer than its own limit on a side', async () => {
  const source = await sourceOf(painted({ width: 40_000, height: 60 }, 1, (x) => 128 + 100 * Math.sin(x / 9)));
  const recipe = { ...UNTOUCHED, corners: boxCorners([50, 5, 39_900, 50]) };
  const [own, other] = [await renderPage(source, recipe), await renderPage(source, { ...recipe, warper: 'opencv' })];
  expect(other.picture.width).toBeGreaterThan(32_767);
  expect(mean(differences(own.picture, other.picture))).toBeLessThan(1);
});

test('in the mode opencv the page model is not asked, and the recipe keeps the choice', async () => {
  const source = await sourceOf(readFileSync(GUIDE));
  const [{ recipe }] = await planPage(source, { ...DEFAULT_SCAN, mode: 'opencv', items: true });
  expect(vi.mocked(bundledNetwork).mock.calls.flat()).toEqual(expect.arrayContaining(['lines']));
  expect(vi.mocked(bundledNetwork).mock.calls.flat()).not.toContain('page');
  const [{ recipe: usual }] = await planPage(source, DEFAULT_SCAN);
  expect([recipe.warper, usual.warper]).toEqual(['opencv', 'kernel']);
  expect(recipe.corners!.flat()).toEqual(usual.corners!.flat().map((pixels) => expect.closeTo(pixels, -1)));
  expect(recipeSchema.parse({ ...recipe, warper: undefined }).warper).toBe('kernel');
});

test('scan --mode opencv gives the same page by other code', async () => {
  const pages = [];
  for (const mode of ['auto', 'opencv']) {
    const output = join(tempFolder(), 'page.png');
    await flatleaf(['scan', GUIDE, '--corners', '200,200,1100,220,1150,1500,180,1480', '--mode', mode, '-o', output]);
    pages.push(await (await sourceOf(readFileSync(output))).pixels());
  }
  expect(mean(differences(pages[0], pages[1]))).toBeGreaterThan(0);
  expect(mean(differences(pages[0], pages[1]))).toBeLessThan(2);
});
