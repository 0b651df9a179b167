import { rgb } from 'pdf-lib';
import type { PageSummary } from '#shared/app/library';
import { cameraPreferencesSchema, type CameraPreferences } from '#shared/capture/preferences';
import type { Raster } from '#shared/maths/raster';
import { UNTOUCHED } from '#shared/page/recipe';
import { drawReceipt } from '../../scripts/drawing/samples';
import type { App } from '../support/app';
import { drawTextSheet, INK, photograph, pose } from '../support/drawing';
import { expect, expectAccessible, test } from '../support/e2e';
import { sourceOf } from '../support/engine';
import { fakeCamera } from '../support/film';
import { heldInHand } from '../support/hold';
import { laidOn } from '../support/lid';
import { blurred, emptyDesk, resized, turnedClockwise, withHand, worstCorner } from '../support/scenes';

const size = { width: 1920, height: 1080 };
const corners = pose({ width: 210, height: 297 }, size, { tilt: [9, 3, -3], fill: 0.9 });

/** The same letter each time, with a red block at its top left, and a different reference beside it. */
async function letter(reference: string) {
  const { sheet } = await drawTextSheet(1, {
    dpi: 100,
    decorate(page, fonts) {
      page.drawRectangle({ x: 60, y: 775, width: 90, height: 40, color: rgb(0.85, 0.1, 0.1) });
      page.drawText(reference, { x: 330, y: 785, size: 20, font: fonts.bold, color: INK });
    },
  });
  return photograph(sheet, { size, corners }).photo;
}

const letters = [await letter('No. 1041'), await letter('No. 2788'), await letter('No. 6305')];
const oneLetter = fakeCamera([[letters[0], 0.2]]);

const hint = (app: App) => app.page.getByRole('status', { name: 'Hint' });

/** Opens the viewfinder with these preferences, after `rig` has had its way with the page's camera API. */
async function openCamera(app: App, preferences: Partial<CameraPreferences> = {}, rig?: () => void) {
  await app.api.changeSettings({ camera: cameraPreferencesSchema.parse(preferences) });
  await app.page.reload();
  await app.page.getByRole('main').waitFor();
  if (rig) await app.page.evaluate(rig);
  await app.menu('camera');
}

/** The picture as it was stored. */
async function original(app: App, { id }: PageSummary): Promise<Raster> {
  const { jpeg } = await app.api.preview({ id, recipe: UNTOUCHED, maxSide: size.width });
  return (await sourceOf(Uint8Array.from(Object.values(jpeg)))).pixels();
}

function difference(a: Raster, b: Raster) {
  return a.data.reduce((sum, level, at) => sum + Number(Math.abs(level - b.data[at]) > 60), 0);
}

test('takes each of three nearly identical pages once, sharp and at full size, past a moving hand', async ({
  launch,
}) => {
  const passing = (picture: Raster) =>
    [700, 850, 1000, 1150].map((x) => [withHand(picture, [x + 200, 1080], [x, 500], 150), 0.2] as const);
  const takes = letters.flatMap((picture) => [
    [blurred(picture, 6), 1] as const,
    [picture, 4] as const,
    ...passing(picture),
    [picture, 2] as const,
  ]);
  const app = await launch({ args: ['--camera', ...fakeCamera([[emptyDesk({ size }), 10], ...takes])] });

  await expect(app.page.getByText('1920 × 1080')).toBeVisible();
  await expect(app.page.getByText('3 pages')).toBeVisible();
  await expect(hint(app)).toHaveText('Show a page to the camera');
  await app.page.getByRole('switch', { name: 'Auto-capture' }).click();

  for (const [index, page] of (await app.settled(3)).entries()) {
    const stored = await original(app, page);
    expect(page.info).toMatchObject(size);
    expect(worstCorner(page.recipe.corners, corners)).toBeLessThan(2);
    expect(difference(stored, letters[index])).toBeLessThan(100);
  }
});

test('mirrors the preview and never the page, and retakes and deletes from the filmstrip', async ({ launch }) => {
  const app = await launch({ args: oneLetter });
  await openCamera(app, { mirror: true });
  await expect(hint(app)).toHaveText('Got it. Next page');
  const [first] = await app.settled(1);
  await expect(app.page.locator('.picture')).toHaveCSS('scale', '-1 1');
  expect(difference(await original(app, first), letters[0])).toBeLessThan(100);

  await app.button('Retake page 1').click();
  await expect.poll(async () => (await app.settled(1))[0].id).not.toBe(first.id);
  await app.page.keyboard.press('Space');
  await app.settled(2);

  await app.button('Options').click();
  await app.page.getByLabel('Mirror the preview').click();
  await app.page.getByLabel('Debug overlay').selectOption('full');
  await expect(app.page.getByRole('row', { name: /winner/ })).toContainText('model');
  await expectAccessible(app, 'camera');

  await app.button('Delete page 2').click();
  await app.settled(1);
  const track = await app.page
    .locator('video')
    .evaluateHandle((video: HTMLVideoElement) => (video.srcObject as MediaStream).getTracks()[0]);
  await app.button('Done').click();
  await expect(app.cells).toHaveCount(1);
  expect(await track.evaluate(({ readyState }) => readyState)).toBe('ended');
});

test('outlines each of several receipts, takes them once, and makes a page of each', async ({ launch }) => {
  const drawn = await drawReceipt();
  const receipt = resized(drawn, { width: Math.round((860 * drawn.width) / drawn.height), height: 860 });
  const table = laidOn(
    emptyDesk({ size }),
    [300, 760, 1240].map((left) => [receipt, [left, 40 + left / 20]] as const),
  );
  const app = await launch({ args: ['--camera', ...fakeCamera([[table, 0.2]])] });
  await expect(hint(app)).toHaveText(/next page/i);
  const path = await app.page.locator('.edge').evaluate((edge) => getComputedStyle(edge).getPropertyValue('d'));
  expect(path.match(/Z/g)).toHaveLength(3);
  await expect(app.page.getByText('3 pages')).toBeVisible();
  await expectAccessible(app, 'camera-several');
  expect((await app.settled(3)).map(({ recipe }) => recipe.item)).toEqual([1, 2, 3]);
});

test('turns a sideways camera upright, and stops at the limit', async ({ launch }) => {
  const app = await launch({ args: oneLetter });
  await openCamera(app, { turns: 1, limit: 1 });
  await expect(app.page.getByText('Auto-capture has stopped after 1 page.')).toBeVisible();
  await expect(app.page.getByRole('switch', { name: 'Auto-capture' })).not.toBeChecked();
  expect((await app.settled(1))[0].info).toMatchObject({ width: size.height, height: size.width });
  await expectAccessible(app, 'camera-turned');
});

test('uses a larger still, and falls back to a video frame when stills fail, hang or stop the stream', async ({
  launch,
}) => {
  const app = await launch({ args: oneLetter });
  for (const [fault, width] of [
    ['none', 4000],
    ['fails', 1920],
    ['hangs', 1920],
    ['stops', 1920],
  ] as const) {
    await openCamera(app, { auto: false }, () => {
      const largest = { imageWidth: { max: 4000 }, imageHeight: { max: 3000 } };
      ImageCapture.prototype.getPhotoCapabilities = async () => largest;
      ImageCapture.prototype.takePhoto = async function () {
        const { fault } = document.body.dataset;
        document.body.dataset.fault = 'fired';
        if (fault === 'hangs') await new Promise(() => undefined);
        if (fault === 'stops') this.track.stop();
        if (fault !== 'none') throw new DOMException('setPhotoOptions failed', 'UnknownError');
        const canvas = new OffscreenCanvas(4000, 3000);
        canvas.getContext('2d');
        return canvas.convertToBlob({ type: 'image/jpeg' });
      };
    });
    await app.page.evaluate((name) => (document.body.dataset.fault = name), fault);
    await expect(app.page.getByText('photos 4000 × 3000')).toBeVisible();
    await expect(hint(app)).toHaveText('Ready. Press Space');
    await app.button('Take the page').click();
    await app.settled(1);
    await expect(app.page.locator('body')).toHaveAttribute('data-fault', 'fired');
    await app.button('Take the page').click();
    expect((await app.settled(2)).map(({ info }) => info.width)).toEqual([width, 1920]);
    await app.api.changeSettings({ view: { screen: 'library' } });
  }
});

test('the shutter waits for a camera that is still starting', async ({ launch }) => {
  const app = await launch({ args: oneLetter });
  await openCamera(app, { auto: false }, () => {
    const { mediaDevices } = navigator;
    const open = mediaDevices.getUserMedia.bind(mediaDevices);
    const pressed = new Promise((resolve) => window.addEventListener('keyup', resolve));
    mediaDevices.getUserMedia = (wish) => pressed.then(() => open(wish));
  });
  await expect(hint(app)).toHaveText('Getting ready…');
  await app.page.keyboard.press('Space');
  expect((await app.settled(1))[0].info).toMatchObject(size);
});

test('says what is wrong with the camera, and carries on once it is put right', async ({ launch }) => {
  const app = await launch({ args: oneLetter });
  const refuse = (name: string) => app.page.evaluate((error) => (document.body.dataset.refusal = error), name);
  await openCamera(app, {}, () => {
    const { mediaDevices } = navigator;
    const open = mediaDevices.getUserMedia.bind(mediaDevices);
    document.body.dataset.refusal = 'NotFoundError';
    mediaDevices.getUserMedia = (wish) => {
      const { refusal } = document.body.dataset;
      return refusal ? Promise.reject(new DOMException('Refused', refusal)) : open(wish);
    };
  });
  for (const [message, next] of [
    ['No camera was found', 'NotAllowedError'],
    ['Flatleaf may not use the camera', 'NotReadableError'],
    ['The camera is busy', ''],
  ]) {
    await expect(app.page.getByRole('heading', { name: message })).toBeVisible();
    await refuse(next);
    await app.button('Try Again').click();
  }
  await app.settled(1);

  await refuse('NotFoundError');
  await app.page
    .locator('video')
    .evaluate((video: HTMLVideoElement) => (video.srcObject as MediaStream).getTracks()[0].stop());
  await expect(app.page.getByRole('heading', { name: 'The camera was disconnected' })).toBeVisible();
  await expectAccessible(app, 'camera-unplugged');
  await refuse('');
  await app.button('Try Again').click();
  await expect(hint(app)).toHaveText('Got it. Next page');
  await app.settled(1);
});

test('starts the live process again when it dies, and ends it on leaving', async ({ launch }) => {
  const app = await launch({ args: ['--camera', ...oneLetter] });
  const livePid = () =>
    app.electron.evaluate(({ app }) => app.getAppMetrics().find(({ name }) => name === 'Flatleaf live')?.pid);
  await app.settled(1);
  process.kill((await livePid())!, 'SIGKILL');
  await app.button('Retake page 1').click();
  await expect(app.page.getByText('Retaking')).toBeHidden();
  await app.button('Done').click();
  await expect.poll(livePid).toBeUndefined();
});

test("offers the camera's own controls, and remembers which camera was chosen", async ({ launch }) => {
  const args = ['--use-fake-device-for-media-stream=device-count=2'];
  const app = await launch({ args: ['--camera', ...args] });
  const track = <Value>(on: App, read: (track: MediaStreamTrack) => Value) =>
    on.page
      .locator('video')
      .evaluateHandle((video: HTMLVideoElement) => (video.srcObject as MediaStream).getTracks()[0])
      .then((handle) => handle.evaluate(read));
  const exposure = () => track(app, (current) => (current.getSettings() as { exposureTime: number }).exposureTime);

  await app.button('Options').click();
  const before = await exposure();
  await app.page.getByRole('slider', { name: 'Exposure time' }).press('End');
  await expect.poll(exposure).toBeGreaterThan(before);
  await expectAccessible(app, 'camera-controls');

  await app.page.getByRole('combobox', { name: 'Camera' }).selectOption({ label: 'fake_device_1' });
  await expect.poll(() => track(app, ({ label }) => label)).toBe('fake_device_1');
  await app.close();
  const again = await launch({ dataDir: app.dataDir, args: ['--camera', ...args] });
  await expect.poll(() => track(again, ({ label }) => label)).toBe('fake_device_1');
});

test('a page in the hand is fused, with advice on its small print, and the shutter is offered when nothing is taken', async ({
  launch,
}) => {
  const small = { width: 1280, height: 720 };
  const { frames } = heldInHand((await drawTextSheet(3, { dpi: 150 })).sheet, small, 20, 0.78);
  const app = await launch({
    args: fakeCamera(
      frames.map((frame) => [frame, 0.1]),
      10,
    ),
  });
  await openCamera(app, { auto: true, preset: 'high' });
  const advice = app.page.getByRole('status', { name: 'Advice' });
  await expect(advice).toContainText('Turn the page sideways');
  const [page] = await app.settled(1);
  expect(page.info).toMatchObject({ width: 2560, height: 1440 });
  await expectAccessible(app, 'camera-advice');

  const bare = await launch({ args: ['--camera', ...fakeCamera([[emptyDesk({ size: small }), 1]])] });
  await expect(bare.page.getByRole('status', { name: 'Advice' })).toHaveText('Press Space to take it as it is');
});

test('a frame that carries a rotation is stored as it is shown', async ({ launch }) => {
  const app = await launch({ args: oneLetter });
  await openCamera(app, { auto: true, preset: 'fast' }, () => {
    // The fake camera cannot be turned, so its frames only say that it is.
    const says = { rotation: 90, displayWidth: 1080, displayHeight: 1920 };
    for (const [name, value] of Object.entries(says)) Object.defineProperty(VideoFrame.prototype, name, { value });
  });
  const [page] = await app.settled(1);
  expect(page.info).toMatchObject({ width: size.height, height: size.width });
  expect(difference(await original(app, page), turnedClockwise(letters[0]))).toBeLessThan(100);
});
