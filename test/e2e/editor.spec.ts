import type { Locator } from '@playwright/test';
import { distance, isConvex } from '#shared/maths/geometry';
import type { App } from '../support/app';
import { expect, expectAccessible, test } from '../support/e2e';
import { GUIDE, RECEIPT } from '../support/photos';

test.use({ readsText: false });

async function centreOf(locator: Locator): Promise<[number, number]> {
  const { x, y, width, height } = (await locator.boundingBox())!;
  return [x + width / 2, y + height / 2];
}

async function openFirstPage(app: App, count: number) {
  const pages = await app.settled(count);
  await app.cells.first().dblclick();
  await app.page.getByAltText('The flattened page', { exact: true }).waitFor();
  return pages;
}

const recipesOf = async (app: App) => (await app.api.listPages(1)).map(({ recipe }) => recipe);

test('corners follow the mouse and the arrow keys, snap to the page, and never cross', async ({ launch }) => {
  const app = await launch({ args: [GUIDE] });
  const { mouse, keyboard } = app.page;
  const [{ recipe, info }] = await openFirstPage(app, 1);
  const found = recipe.corners!;
  const corners = async () => (await recipesOf(app))[0].corners!;
  const handle = app.button('Top-left corner');
  const [x, y] = await centreOf(handle);
  const scale = (await app.page.getByAltText('The original').boundingBox())!.width / info.width;
  const exact = app.page.getByAltText('The flattened page', { exact: true });
  const drag = async (from: Locator, to: [number, number]) => {
    await mouse.move(...(await centreOf(from)));
    await mouse.down();
    await mouse.move(...to, { steps: 4 });
  };
  const release = async () => {
    await mouse.up();
    await exact.waitFor();
  };

  await test.step('a drag shows the loupe, clear of the hand, and a live preview', async () => {
    await drag(handle, [x + 60, y + 110]);
    await expect(app.page.getByAltText('A quick view of the flattened page')).toBeVisible();
    const loupe = (await app.page.getByTestId('loupe').boundingBox())!;
    expect(loupe.y + loupe.height).toBeLessThan(y + 110 - 20);
    await expectAccessible(app, 'crop-dragging');
    await release();
    expect(distance((await corners())[0], found[0]) * scale).toBeGreaterThan(110);
  });

  await test.step('near the true corner it snaps, unless Alt is held', async () => {
    await drag(handle, [x + 5, y + 5]);
    await release();
    expect(distance((await corners())[0], found[0]) * scale).toBeLessThan(2.5);
    await keyboard.down('Alt');
    await drag(handle, [x + 5, y + 5]);
    await release();
    await keyboard.up('Alt');
    expect(distance((await corners())[0], found[0]) * scale).toBeGreaterThan(5.5);
  });

  await test.step('dragged past the far corner, it stops short', async () => {
    const [farX, farY] = await centreOf(app.button('Bottom-right corner'));
    await drag(handle, [farX + 30, farY + 30]);
    await release();
    expect(isConvex(await corners())).toBe(true);
    for (let step = 0; step < 4; step++) await keyboard.press('ControlOrMeta+z');
    await expect.poll(corners).toEqual(found);
  });

  await test.step('a corner outside the picture stays within reach', async () => {
    await expect.poll(async () => distance(await centreOf(handle), [x, y])).toBeLessThan(1);
    await drag(handle, [x, 5]);
    await release();
    expect((await corners())[0][1]).toBeLessThan(0);
    await handle.click({ trial: true });
  });

  await test.step('Tab moves on, and arrow keys nudge', async () => {
    await handle.focus();
    await keyboard.press('Tab');
    await keyboard.press('Tab');
    await expect(app.button('Top-right corner')).toBeFocused();
    await keyboard.press('Shift+ArrowLeft');
    await keyboard.press('Shift+ArrowLeft');
    await expect.poll(async () => (await corners())[1][0]).toBeLessThan(found[1][0] - 19 / scale);
  });

  await test.step('whole picture, and detect again', async () => {
    await keyboard.press('w');
    await expect.poll(corners).toBeNull();
    await app.button('Detect Again').click();
    await expect.poll(corners).toEqual(found);
  });

  await test.step('zooming keeps the point under the mouse', async () => {
    await expect.poll(async () => distance(await centreOf(handle), [x, y])).toBeLessThan(1);
    const [, bottom] = await centreOf(app.button('Bottom-left corner'));
    await mouse.move(x, y);
    await keyboard.down('Control');
    await mouse.wheel(0, -300);
    await keyboard.up('Control');
    await expect.poll(async () => (await centreOf(app.button('Bottom-left corner')))[1]).toBeGreaterThan(bottom + 200);
    expect(Math.abs((await centreOf(handle))[1] - y)).toBeLessThan(2);
  });

  await test.step('a finger drags an edge', async () => {
    await keyboard.press('ControlOrMeta+0');
    const touch = await app.page.context().newCDPSession(app.page);
    const [edgeX, edgeY] = await centreOf(app.button('Bottom edge'));
    await touch.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [{ x: edgeX, y: edgeY }] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [{ x: edgeX, y: edgeY - 60 }] });
    await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await expect
      .poll(
        async () => Math.min(...(await corners()).slice(2).map(([, down], side) => found[2 + side][1] - down)) * scale,
      )
      .toBeGreaterThan(40);
  });
});

test('a look is chosen on one page, compared, applied to all, and undone', async ({ launch }) => {
  const app = await launch({ args: [GUIDE, RECEIPT] });
  const { keyboard } = app.page;
  await openFirstPage(app, 2);
  await keyboard.press('2');
  const picture = app.page.getByAltText('The finished page');
  /** How far from grey the picture on screen is, on average. */
  const tint = () =>
    picture.evaluate((image: HTMLImageElement) => {
      const pen = new OffscreenCanvas(1, 1).getContext('2d')!;
      pen.drawImage(image, 0, 0, 1, 1);
      const [red, , blue] = pen.getImageData(0, 0, 1, 1).data;
      return Math.abs(red - blue);
    });

  await app.page.getByRole('radio', { name: 'Grey' }).click();
  await app.page.getByRole('slider', { name: 'Contrast' }).focus();
  for (let step = 0; step < 5; step++) await keyboard.press('ArrowRight');
  await expect.poll(async () => (await recipesOf(app))[0]).toMatchObject({ filter: 'gray', contrast: 0.1 });
  await expect.poll(tint).toBe(0);
  await expectAccessible(app, 'clean');

  await keyboard.down('c');
  await expect.poll(tint).toBeGreaterThan(5);
  await keyboard.up('c');
  await expect.poll(tint).toBe(0);

  await app.button('All Pages').click();
  await expect.poll(async () => (await recipesOf(app))[1]).toMatchObject({ filter: 'gray', contrast: 0.1 });
  await app.button('Undo').click();
  await expect.poll(async () => (await recipesOf(app)).map(({ filter }) => filter)).toEqual(['gray', 'auto']);
});

test('one action takes the crop off every selected page', async ({ launch }) => {
  const app = await launch({ args: [GUIDE, RECEIPT] });
  await app.settled(2);
  await app.cells.first().click();
  await app.page.keyboard.press('ControlOrMeta+a');
  await app.menu('wholePicture');
  await expect.poll(async () => (await recipesOf(app)).map(({ corners }) => corners)).toEqual([null, null]);
});
