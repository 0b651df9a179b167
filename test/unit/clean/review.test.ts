import { describe, expect, it } from 'vitest';
import { replanPage } from '#electron/engine/plan/index';
import { sheetOf } from '#electron/engine/plan/sheet';
import { renderPage } from '#electron/engine/render/index';
import { luma } from '#electron/imaging/channels';
import { crop } from '#electron/imaging/crop';
import { between, bounds, boxCorners, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import type { Doubt } from '#shared/page/review';
import { drawTextSheet, photograph, pose } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { autoExposed, compressed } from '../../support/habits';
import { blurred, emptyDesk, resized, withHand } from '../../support/scenes';
import { levelAt, painted, scanned, shareIn } from './pictures';

const { sheet } = await drawTextSheet(1, { dpi: 130 });
const { photo, corners } = photograph(sheet, { tilt: [6, 3, 1] });

const reviewOf = async (picture: Raster) => (await scanned(picture))[0].review;
const reasons = (review: Doubt[]) => review.map(({ reason }) => reason);
const marks = ({ places }: Doubt, [x, y]: Point) =>
  places.map(bounds).some(([left, top, width, height]) => x > left && x < left + width && y > top && y < top + height);

it('has no doubt about a good photo', async () => {
  expect(await reviewOf(photo)).toEqual([]);
});

it('says when the print is too blurred, or too small, to read', async () => {
  expect(reasons(await reviewOf(blurred(photo, 3.5)))).toEqual(['blurred']);
  expect(reasons(await reviewOf(resized(photo, { width: 360, height: 480 })))).toEqual(['too-small']);
});

it('marks glare that lies over print', async () => {
  const glaring = painted(photo, 3, (x, y, channel) => {
    const sheen = Math.min(1, 2.5 * Math.exp(-((Math.hypot(x - 600, y - 700) / 95) ** 2)));
    return 0.85 * levelAt(photo, x, y, channel) * (1 - sheen) + 255 * sheen;
  });
  const review = await reviewOf(glaring);
  expect(reasons(review)).toEqual(['glare']);
  expect(marks(review[0], [600, 700])).toBe(true);
});

it.each([
  ['a round lamp', 150, 150],
  ['a strip light', 420, 60],
  ['a window', 320, 300],
])('marks whole lines that %s has wiped out', async (_, wide, tall) => {
  const lamp = (x: number, y: number) => 520 * Math.exp(-1.6 * (((x - 600) / wide) ** 2 + ((y - 700) / tall) ** 2));
  const review = await reviewOf(painted(photo, 3, (x, y, c) => levelAt(photo, x, y, c) + lamp(x, y)));
  expect(
    marks(
      review.find(({ reason }) => reason === 'glare')!,
      [600, 700],
    ),
  ).toBe(true);
});

it('does not take paper that is merely overexposed for glare', async () => {
  const bright = painted(
    photo,
    3,
    (x, y, c) => levelAt(photo, x, y, c) * (1 + 0.7 * Math.exp(-((Math.hypot(x - 600, y - 900) / 450) ** 2))),
  );
  expect(shareIn(bright, [0.35, 0.4, 0.3, 0.3], (level) => level >= 250)).toBeGreaterThan(0.5);
  expect(await reviewOf(bright)).toEqual([]);
});

it('marks print that runs out of the photo', async () => {
  const shifted = corners.map(([x, y]) => [x - 260, y]) as unknown as Quad;
  const review = await reviewOf(photograph(sheet, { corners: shifted }).photo);
  expect(reasons(review)).toContain('cut-off');
});

it('marks print that runs out of a soft photo, at its foot or its side', async () => {
  for (const size of [
    { ...photo, height: 900 },
    { ...photo, width: 800 },
  ])
    expect(reasons(await reviewOf(blurred(crop(photo, [0, 0, size.width, size.height]), 1.3)))).toContain('cut-off');
});

it('marks a finger that hides a few words of a webcam frame', async () => {
  const size = { width: 1920, height: 1080 };
  const page = (await drawTextSheet(3, { dpi: 150 })).sheet;
  const held = photograph(page, { size, corners: pose(page, size, { tilt: [6, 4, 3], fill: 0.9 }) });
  const [x, y] = between(held.corners[1], held.corners[2], 0.45);
  const frame = withHand(
    withHand(held.photo, [x + 400, y + 300], [x + 90, y + 90], 170),
    [x + 90, y + 90],
    [x - 200, y],
    62,
  );
  expect(reasons(await reviewOf(await compressed(autoExposed(blurred(frame, 0.9), 1.1, 0.8), 60)))).toEqual(['finger']);
});

it('doubts an outline that the detector was unsure of, unless the sheet plainly ends there', async () => {
  const unsure = (picture: Raster, quad: Quad) =>
    sourceOf(picture).then((source) => sheetOf(source, { corners: quad, confidence: 0.5 }));
  const blank = photograph(
    painted(sheet, 1, () => 250),
    { corners },
  ).photo;
  expect(reasons((await unsure(blank, corners)).review)).toEqual(['unsure-edges']);
  expect((await unsure(photo, corners)).review).toEqual([]);
  expect(await unsure(emptyDesk({}), boxCorners([200, 300, 700, 900]))).toMatchObject({ corners: null, review: [] });
});

it('measures the doubts again when a page is planned again', async () => {
  const [{ source, recipe }] = await scanned(blurred(photo, 3.5));
  expect(reasons((await replanPage(source, recipe, { deskew: true, dewarp: false })).review)).toEqual(['blurred']);
});

describe('a finger', () => {
  const [x, y] = between(corners[0], corners[3], 0.5);
  const isWhite = (level: number) => level >= 245;
  const MARGIN = [0, 0.4, 0.09, 0.25] as const;

  it('is filled in on the margin, unless that step is off', async () => {
    const held = withHand(photo, [x - 300, y + 120], [x + 25, y], 80);
    const [{ picture, source, recipe, review }] = await scanned(held);
    expect(shareIn(picture, MARGIN, isWhite)).toBeGreaterThan(0.998);
    expect(review).toEqual([]);
    const kept = await renderPage(source, { ...recipe, fingers: false });
    expect(shareIn(kept.picture, MARGIN, isWhite)).toBeLessThan(0.95);
  });

  it('is filled in alike, whatever else has been worked on since', async () => {
    const [{ picture, source, recipe }] = await scanned(withHand(photo, [x - 300, y + 120], [x + 25, y], 80));
    luma(painted({ width: 4000, height: 3000 }, 3, () => 255));
    const again = await renderPage(source, recipe);
    expect(Buffer.compare(again.picture.data, picture.data)).toBe(0);
  });

  it('stays where it covers print, and flags the page', async () => {
    const [{ picture, review }] = await scanned(withHand(photo, [x - 300, y + 120], [x + 190, y], 90));
    expect(reasons(review)).toEqual(['finger']);
    expect(marks(review[0], [x + 150, y + 10])).toBe(true);
    expect(shareIn(picture, MARGIN, isWhite)).toBeLessThan(0.9);
  });
});
