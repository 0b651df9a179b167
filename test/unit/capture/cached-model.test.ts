import { expect, test } from 'vitest';
import { withPredictionCache } from '#electron/engine/capture/cached-model';
import { bundledModel } from '#electron/engine/detect/model';
import { clamp, mapQuad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { seeded } from '../../../scripts/drawing/random';
import { drawTextSheet, photograph, pose } from '../../support/drawing';

const size = { width: 640, height: 480 };
const { sheet } = await drawTextSheet(1, { dpi: 60 });
const place = pose(sheet, size, { tilt: [8, 3, 2], fill: 0.8 });
const shoot = (shift: number) => photograph(sheet, { size, corners: mapQuad(place, ([x, y]) => [x + shift, y]) }).photo;
const noisy = (picture: Raster, seed: number) => {
  const random = seeded(seed);
  return { ...picture, data: picture.data.map((level) => clamp(level + 20 * (random() - 0.5), 0, 255)) };
};

async function countPredictions(frames: Raster[]) {
  const model = withPredictionCache(await bundledModel());
  const predictions = new Set();
  for (const frame of frames) predictions.add(model(frame, [0, 0, size.width, size.height]));
  return predictions.size;
}

test('a page at rest is shown to the model every fourth frame, through sensor noise', async () => {
  const still = shoot(0);
  expect(await countPredictions([1, 2, 3, 4, 5, 6, 7, 8].map((seed) => noisy(still, seed)))).toBe(2);
});

test('a page that moves by two pixels is shown to it every frame', async () => {
  expect(await countPredictions([0, 2, 4, 6].map(shoot))).toBe(4);
});
