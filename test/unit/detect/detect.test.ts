import fc from 'fast-check';
import { rgb } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { findEdges } from '#electron/engine/detect/classical';
import { detectPage, searchForPage } from '#electron/engine/detect/index';
import { loadModel } from '#electron/engine/detect/model';
import { refine } from '#electron/engine/detect/refine';
import { depth, sidesOf } from '#electron/engine/detect/shapes';
import { between, mapQuad, orderCorners, rescaleQuad, type Point, type Quad } from '#shared/maths/geometry';
import type { Raster } from '#shared/maths/raster';
import { DETECT_MODES, TRUSTED_CONFIDENCE } from '#shared/page/detection';
import { drawTextSheet, INK, photograph, type Shot } from '../../support/drawing';
import {
  blurred,
  DESK,
  emptyDesk,
  exposed,
  mirrored,
  resized,
  turnedClockwise,
  withHand,
  withPolygon,
  worstCorner,
} from '../../support/scenes';

const size = { width: 600, height: 800 };
const { sheet } = await drawTextSheet(1, { dpi: 60, heading: 'Harbour notes' });
const shoot = (shot: Shot = {}) => photograph(sheet, { size, ...shot });
const { photo, corners } = shoot();
const cornersIn = async (picture: Raster) => (await detectPage(picture)).corners;
const along = (from: number, to: number, share: number) => between(corners[from], corners[to], share);

describe.each(DETECT_MODES)('in %s mode', (mode) => {
  test('finds a page on a desk to within a pixel, and trusts it', async () => {
    const found = await detectPage(photo, mode);
    expect(worstCorner(found.corners, corners)).toBeLessThan(1);
    expect(found.confidence).toBeGreaterThanOrEqual(TRUSTED_CONFIDENCE);
  });

  test('finds no page on an empty desk', async () => {
    expect((await detectPage(emptyDesk({ size, shadow: 0.4 }), mode)).corners).toBeNull();
  });

  test.each([
    ['white', 1],
    ['grey', 0.86],
  ])('leaves a %s flat scan whole, whatever is framed on it', async (_, gain) => {
    const { sheet: scan } = await drawTextSheet(2, {
      dpi: 60,
      decorate: (page) => {
        page.drawRectangle({ x: 50, y: 60, width: 495, height: 720, borderColor: INK, borderWidth: 2 });
        page.drawRectangle({ x: 150, y: 330, width: 280, height: 170, color: rgb(0.2, 0.35, 0.6) });
      },
    });
    expect((await detectPage(exposed(scan, gain), mode)).corners).toBeNull();
  });
});

describe('a difficult page', () => {
  test('is found on a desk nearly as white as itself', async () => {
    const errors = [];
    for (const seed of [1, 2, 3, 4, 5, 6]) {
      const pale = shoot({ desk: [232, 232, 236], shadow: 0.3, seed });
      errors.push(worstCorner(await cornersIn(pale.photo), pale.corners));
    }
    // Where a stripe of grain is as white as the paper and runs along its edge, the side may follow the stripe.
    expect(errors.filter((error) => error < 1).length).toBeGreaterThanOrEqual(4);
    expect(Math.max(...errors)).toBeLessThan(15);
  });

  test('keeps a torn-off corner where its edges would meet', async () => {
    const tear: Point[] = [[corners[1][0] + 12, corners[1][1] - 12], along(1, 2, 0.14), along(1, 0, 0.2)];
    expect(worstCorner(await cornersIn(withPolygon(photo, tear, DESK)), corners)).toBeLessThan(2);
  });

  test('keeps a corner that is folded over at a staple', async () => {
    const [right, below] = [along(0, 1, 0.2), along(0, 3, 0.14)];
    const bare = withPolygon(photo, [[corners[0][0] - 12, corners[0][1] - 12], right, below], DESK);
    const folded = withPolygon(bare, [right, [right[0], below[1]], below], [196, 190, 176]);
    expect(worstCorner(await cornersIn(folded), corners)).toBeLessThan(2);
  });

  test('is not bent by thumbs on a side and on a corner', async () => {
    const oneThumb = withHand(photo, [0, 480], between(along(0, 3, 0.5), along(1, 2, 0.5), 0.08), 55);
    const held = withHand(oneThumb, [600, 800], along(2, 0, 0.04), 55);
    expect(worstCorner(await cornersIn(held), corners)).toBeLessThan(2);
  });

  test('has its out-of-frame corner placed outside the frame', async () => {
    const cut: Quad = [
      [130, 70],
      [640, 150],
      [520, 760],
      [40, 680],
    ];
    expect(worstCorner(await cornersIn(shoot({ corners: cut }).photo), cut)).toBeLessThan(2);
  });

  test('is found in a grey picture', async () => {
    const gray: Raster = { ...size, channels: 1, data: photo.data.filter((_, at) => at % 3 === 1) };
    expect(worstCorner(await cornersIn(gray), corners)).toBeLessThan(1);
  });
});

test.each(DETECT_MODES)('pictures of a few pixels, or one row, have no page in %s mode', async (mode) => {
  for (const [width, height] of [
    [1, 1],
    [3, 2],
    [900, 1],
  ]) {
    const data = new Uint8Array(width * height * 3).fill(90);
    expect((await detectPage({ width, height, channels: 3, data }, mode)).corners).toBeNull();
  }
});

test('turning, mirroring or scaling a scene moves its corners with it, in a consistent order', async () => {
  const degrees = (most: number) => fc.integer({ min: -most, max: most });
  const scenes = fc.record({ tilt: fc.tuple(degrees(22), degrees(15), degrees(25)), seed: fc.nat(999) });
  const changes = fc.record({ turns: fc.nat(3), mirror: fc.boolean(), scale: fc.constantFrom(0.6, 1, 1.7) });
  const property = fc.asyncProperty(scenes, changes, async (shot, { turns, mirror, scale }) => {
    let picture = shoot(shot).photo;
    let expected = (await cornersIn(picture))!;
    for (let turn = 0; turn < turns; turn++) {
      expected = mapQuad(expected, ([x, y]) => [picture.height - y, x]);
      picture = turnedClockwise(picture);
    }
    if (mirror) [picture, expected] = [mirrored(picture), mapQuad(expected, ([x, y]) => [picture.width - x, y])];
    const scaled = resized(picture, { width: picture.width * scale, height: picture.height * scale });
    const found = rescaleQuad((await cornersIn(scaled))!, scaled, picture);
    expect(worstCorner(found, orderCorners(expected))).toBeLessThan(1.5);
  });
  await fc.assert(property, { numRuns: 16 });
});

describe('refinement', () => {
  test('brings corners that are up to 1% off to within a pixel', () => {
    const offset = fc.integer({ min: -6, max: 6 });
    const offsets = fc.array(fc.tuple(offset, offset), { minLength: 4, maxLength: 4 });
    fc.assert(
      fc.property(offsets, (moves) => {
        const rough = mapQuad(corners, ([x, y], index) => [x + moves[index][0], y + moves[index][1]]);
        expect(worstCorner(refine(photo, rough), corners)).toBeLessThan(1);
      }),
      { numRuns: 40 },
    );
  });

  test('leaves true corners true, even on a soft picture', () => {
    expect(worstCorner(refine(blurred(photo, 2.5), corners), corners)).toBeLessThan(1);
  });

  test('does not move a quad that has no edge near it', () => {
    const bare = { ...photo, data: new Uint8Array(photo.data.length).fill(128) };
    expect(worstCorner(refine(bare, corners), corners)).toBeLessThan(1e-6);
  });
});

describe('choosing a detector', () => {
  const missingModel = () => loadModel('no-such-model.onnx');

  test('OpenCV serves, with a warning, when the model cannot be loaded', async () => {
    const { detection } = await searchForPage(photo, { mode: 'ml', loadModel: missingModel });
    expect(worstCorner(detection.corners, corners)).toBeLessThan(1);
    expect(detection.warning).toMatch(/model could not be loaded.*no-such-model/);
  });

  test('hybrid mode asks for the model only when OpenCV is unsure', async () => {
    const search = (picture: Raster) => searchForPage(picture, { mode: 'hybrid', loadModel: missingModel });
    expect((await search(photo)).detection.warning).toBeUndefined();
    expect((await search(emptyDesk({ size }))).detection.warning).toBeDefined();
  });
});

test("the lines for the corner editor include each of the page's sides", () => {
  const lines = findEdges(photo);
  for (const side of sidesOf(corners)) {
    expect(lines.some((line) => side.every((corner) => Math.abs(depth(line, corner)) < 1.5))).toBe(true);
  }
});
