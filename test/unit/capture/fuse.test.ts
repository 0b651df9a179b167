import { expect, test } from 'vitest';
import { fuse } from '#electron/engine/capture/fuse/index';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { encodePng } from '#electron/formats/png/write';
import { luma } from '#electron/imaging/channels';
import { crop } from '#electron/imaging/crop';
import { adviseOnTextSize } from '#shared/capture/text-size';
import { lumaOf } from '#shared/capture/raw-frame';
import type { Box, Point } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { allWords } from '#shared/text/page-text';
import { drawSheet, drawTextSheet } from '../../support/drawing';
import { localEngine } from '../../support/engine';
import { toRawFrame } from '../../support/film';
import { burstOf, heldInHand } from '../../support/hold';
import { blurred, withPolygon } from '../../support/scenes';
import { openWorkbench } from '../../support/workbench';

const size = { width: 1280, height: 720 };
const { sheet, lines } = await drawTextSheet(3, { dpi: 200 });
const { frames, corners } = heldInHand(sheet, size, 16);
const [capture] = frames;

async function shareRead(picture: Raster) {
  const [engine, source] = [localEngine(async () => encodePng(picture)), { key: 'page', name: 'page', index: 0 }];
  const [{ recipe }] = await engine.run('plan', { source, options: DEFAULT_SCAN });
  const read = allWords(await engine.run('recognize', { source, recipe, languages: ['eng'] })).map((word) => word.text);
  const words = lines.join(' ').split(' ');
  return words.filter((word) => read.includes(word) && read.splice(read.indexOf(word), 1)).length / words.length;
}

test('print that one frame loses is read from the hold', async () => {
  const [single, fused] = [await shareRead(capture), await shareRead(fuse(capture, burstOf(frames, corners))!)];
  expect(fused).toBeGreaterThan(0.8);
  // Scaling a picture by 1% moves the share that is read by up to 0.08, so a tighter bound would test luck.
  expect(1 - fused).toBeLessThan((1 - single) / 1.5);
});

test('a stroke that the capture lacks leaves no ghost, though most frames show it', () => {
  const [x, y] = [Math.round(corners[3][0]) + 60, Math.round(corners[3][1]) - 22];
  // prettier-ignore
  const stroke: Point[] = [[x, y], [x + 80, y], [x + 80, y + 1], [x, y + 1]];
  const haunted = frames.map((frame, index) => (index < 5 ? frame : withPolygon(frame, stroke, [90, 90, 90])));
  const place: Box = [2 * x - 8, 2 * y - 8, 176, 18];
  const darkest = (burst: Raster[]) => Math.min(...luma(crop(fuse(capture, burstOf(burst, corners))!, place)).data);
  expect(darkest(haunted)).toBeGreaterThan(darkest(frames) - 10);
});

test('nothing is fused from frames that are blurred, repeated or of another page', async () => {
  const other = heldInHand((await drawTextSheet(4, { dpi: 200 })).sheet, size, 6).frames;
  for (const burst of [frames.slice(0, 6).map((frame) => blurred(frame, 2, 0.1)), Array(6).fill(capture), other])
    expect(fuse(capture, burstOf(burst, corners))).toBeNull();
});

test('small print gets the advice that would help, and large print or none gets none', async () => {
  const adviceOn = (page: Raster, frame = size, fill = 0.78) => {
    const held = heldInHand(page, frame, 1, fill);
    return adviseOnTextSize(lumaOf(toRawFrame(held.frames[0]), 0), held.corners);
  };
  expect(adviceOn(sheet)).toBe('turn-sideways');
  expect(adviceOn(sheet, size, 0.55)).toBe('come-closer');
  expect(adviceOn(sheet, { width: 480, height: 640 }, 0.88)).toBe('better-camera');
  expect(adviceOn(sheet, { width: 900, height: 1280 })).toBeUndefined();
  expect(adviceOn(await drawSheet(() => undefined))).toBeUndefined();
});

test.each([
  ['its burst', burstOf(frames, corners), 2 * size.width],
  ['no burst', null, size.width],
])('a capture is stored at once, and planned only after %s has come', async (_, burst, width) => {
  await using bench = await openWorkbench();
  const { library, importer, fusions, preparation } = bench;
  const picture = { name: 'Camera 1.jpg', bytes: encodeJpeg(capture, 93), to: { documentId: null } };
  const { pageIds, documentId } = (await importer.addPicture({
    ...picture,
    onStored: (stored) => fusions.expect(stored.pageIds[0]),
  }))!;
  expect(library.pages.get(pageIds[0]).info).toMatchObject(size);

  const settling = preparation.settle(pageIds);
  library.history.undo();
  fusions.supply(pageIds[0], burst);
  await fusions.allSettled();
  library.history.redo();

  const [page] = await settling;
  expect(library.pages.idsOf(documentId)).toEqual(pageIds);
  expect(page.info.width).toBe(width);
  expect(page.recipe.corners![0][0]).toBeCloseTo((corners[0][0] * width) / size.width, -1);
  expect(library.store.column('SELECT hash FROM originals')).toEqual([page.source.key]);
});
