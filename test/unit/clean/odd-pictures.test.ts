import { expect, it } from 'vitest';
import { fingerprintPage } from '#electron/engine/review/fingerprint';
import { renderPage } from '#electron/engine/render/index';
import { boxCorners } from '#shared/maths/geometry';
import { FILTERS, recipeSchema } from '#shared/page/recipe';
import { painted, scanned } from './pictures';

const contents = [
  () => 0,
  () => 200,
  (x: number, y: number, channel: number) => (x * x * 7 + y * 91 + channel * 60) % 256,
];

it.each([
  [1, 1],
  [2, 3],
  [1, 900],
  [2500, 2],
  [40, 30],
])('takes a picture of %i × %i through every step and filter', async (width, height) => {
  for (const content of contents) {
    for (const crop of ['none', boxCorners([-1, -1, width + 1, height + 1])] as const) {
      const picture = painted({ width, height }, crop === 'none' ? 3 : 1, content);
      for (const { recipe, source } of await scanned(picture, { crop, dewarp: true, split: true })) {
        expect(recipeSchema.parse(recipe)).toEqual(recipe);
        expect((await fingerprintPage(source, recipe)).ink).toMatch(/^[0-9a-f]+$/);
        for (const filter of FILTERS) {
          const page = (await renderPage(source, { ...recipe, filter, sharpness: 1 })).picture;
          expect(page.data).toHaveLength(Math.max(1, page.width * page.height * page.channels));
        }
      }
    }
  }
});
