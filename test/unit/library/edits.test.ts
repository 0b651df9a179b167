import { expect, test } from 'vitest';
import { crop, markChecked, rotate, setLook, splitSpread, straighten, type Edit } from '#electron/documents/edits';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { frameCorners } from '#shared/maths/geometry';
import { LEAF, SPREAD } from '../../support/book';
import { drawTextSheet } from '../../support/drawing';
import { sourceOf } from '../../support/engine';
import { changePage } from '../../support/library';
import { fileOf } from '../../support/photos';
import { openWorkbench, type Workbench } from '../../support/workbench';
import { painted, levelAt, rotated, turned } from '../clean/pictures';

const NO_STEPS = { deskew: false, dewarp: false };

async function added(app: Workbench, bytes: Uint8Array) {
  const documentId = await app.add([fileOf('page.jpg', bytes)]);
  const [{ id }] = await app.preparation.settle({ documentId });
  const pages = () => app.library.pages.of(documentId);
  return { id, pages, apply: (edit: Edit) => app.editor.apply('Edit', [id], edit).then(() => pages()[0]) };
}

test('a filter that loses print flags the page, and one that keeps it settles that doubt alone', async () => {
  const { sheet } = await drawTextSheet(1, { size: [105, 148], dpi: 130 });
  // Red print on a green band that is just as dark, which grey cannot tell apart.
  const [red, green] = [
    [230, 60, 60],
    [40, 156, 60],
  ];
  const banded = painted(sheet, 3, (x, y, channel) => {
    const level = levelAt(sheet, x, y);
    return y > 250 && y < 400 ? red[channel] + ((green[channel] - red[channel]) * level) / 255 : level;
  });
  await using app = await openWorkbench({ filter: 'original' });
  const { id, apply } = await added(app, encodeJpeg(banded, 95));
  changePage(app.library, id, { review: [{ reason: 'glare', places: [] }] });
  const reasonsAfter = async (edit: Edit) => (await apply(edit)).review.map(({ reason }) => reason);

  expect(await reasonsAfter(setLook({ filter: 'gray' }))).toEqual(['faded', 'glare']);
  expect(await reasonsAfter(setLook({ filter: 'original' }))).toEqual(['glare']);
  await apply(setLook({ filter: 'gray' }));
  await apply(markChecked);
  expect(await reasonsAfter(setLook({ filter: 'gray', sharpness: 0.2 }))).toEqual([]);
});

test.for([0, 1, 2, 3])('a spread that a person has turned %i times is split as they see it', async (turns) => {
  const lying = turned(await (await sourceOf(SPREAD)).pixels(), (4 - turns) % 4);
  await using app = await openWorkbench();
  const { pages, apply } = await added(app, encodeJpeg(lying, 80));
  await apply(rotate(turns));
  await apply(splitSpread(NO_STEPS));
  expect(pages().map(({ recipe }) => [recipe.half, recipe.turns])).toEqual([
    ['left', turns],
    ['right', turns],
  ]);
  // The spread's own top-left corner belongs to its left page.
  const [x, y] = frameCorners(lying)[(4 - turns) % 4];
  expect(pages()[0].recipe.corners).toContainEqual([expect.closeTo(x, -1), expect.closeTo(y, -1)]);
});

test('new corners have a page noticed as an open book again', async () => {
  await using app = await openWorkbench();
  const { id, apply } = await added(app, SPREAD);
  changePage(app.library, id, { isSpread: false });
  expect((await apply(crop('none', NO_STEPS))).isSpread).toBe(true);
});

test('a page stays level when flattening is turned off', async () => {
  await using app = await openWorkbench();
  const { id, pages, apply } = await added(app, encodeJpeg(rotated(await (await sourceOf(LEAF)).pixels(), 3), 90));
  const curve = { columns: 2, rows: 2, offsets: Array<number>(8).fill(0.01) };
  changePage(app.library, id, { recipe: { ...pages()[0].recipe, corners: null, curve } });
  const { recipe } = await apply(straighten({ dewarp: false }));
  expect([recipe.curve, Math.abs(recipe.skew)]).toEqual([null, expect.closeTo(3, 0)]);
});
