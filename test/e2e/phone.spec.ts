import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { _electron, type Page } from '@playwright/test';
import { findBarcodes } from '#electron/engine/barcodes';
import { connect } from '#electron/library/connect';
import { Library } from '#electron/library/library';
import { libraryFile } from '#electron/library/open';
import { sandboxSwitches } from '#electron/platform/display';
import { appCommand, QUIET, type App } from '../support/app';
import { expect, expectAccessible, test } from '../support/e2e';
import { sourceOf } from '../support/engine';
import { tempFolder } from '../support/folders';
import { fileOf, FORM, GUIDE, RECEIPT } from '../support/photos';

test.use({ readsText: false });

/** A bare Chromium window of a phone's size, in a process of its own. */
async function openBrowser(url: string) {
  const script = `const { app, BrowserWindow } = require('electron');
    app.whenReady().then(() => new BrowserWindow({ width: 390, height: 780, frame: false }).loadURL('${url}'));`;
  const folder = dirname(fileOf('browser.cjs', script));
  writeFileSync(
    join(folder, 'package.json'),
    JSON.stringify({ name: 'browser', version: '1.0.0', main: 'browser.cjs' }),
  );
  const args = [folder, ...sandboxSwitches(), ...QUIET, `--user-data-dir=${tempFolder()}`];
  const browser = await _electron.launch({ executablePath: (await appCommand({})).executablePath, args });
  const page = await browser.firstWindow();
  // Electron shows no question on leaving a page. It stays, unless it is told otherwise.
  page.on('dialog', (dialog) => void dialog.accept().catch(() => undefined));
  await browser.evaluate(({ BrowserWindow }) => {
    BrowserWindow.getAllWindows()[0].webContents.on('will-prevent-unload', (event) => event.preventDefault());
  });
  /** The bytes that a Save link gives. */
  async function save(row: number) {
    const path = join(tempFolder(), 'saved');
    const done = browser.evaluate(
      ({ session }, to) =>
        new Promise((resolve) =>
          session.defaultSession.once('will-download', (_, item) => item.once('done', resolve).setSavePath(to)),
        ),
      path,
    );
    await rowOf(page, row).getByRole('link', { name: 'Save' }).click({ noWaitAfter: true });
    await done;
    return readFileSync(path);
  }
  return { page, save, [Symbol.asyncDispose]: () => browser.close() };
}

const rowOf = (phone: Page, row: number) => phone.getByRole('listitem').filter({ hasText: `Photo ${row}` });

async function photograph(phone: Page, name: string) {
  if (process.env.SCREENSHOTS) await phone.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png` });
}

async function invite(app: App) {
  await app.api.changeSettings({ phoneAddress: '127.0.0.1' });
  await app.page.reload();
  await app
    .button(/Scan with phone|^Phone$/)
    .first()
    .click();
  return readCode(app);
}

/** Which of the samples each page of the open document is. */
async function samplesIn(app: App, count: number) {
  await app.settled(count);
  const { view } = await app.api.settings();
  using library = new Library(await connect(libraryFile(app.dataDir), true));
  return library.pages
    .of('documentId' in view ? view.documentId : 0)
    .map(({ source }) =>
      [GUIDE, RECEIPT, FORM].find((file) => readFileSync(file).equals(library.originals.read(source.key))),
    );
}

async function readCode(app: App) {
  await app.page.getByRole('img', { name: 'QR code for the phone' }).waitFor();
  const [{ text }] = await findBarcodes(await (await sourceOf(new Uint8Array(await app.page.screenshot()))).pixels());
  expect(text).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/[\w-]{22}\/$/);
  return text;
}

test('photos from a phone arrive in order and once, across a dropped connection, while the screen is open', async ({
  launch,
}) => {
  const app = await launch();
  const url = await invite(app);
  // Electron numbers its blockers from 0.
  const isKeptAwake = () =>
    app.electron.evaluate(({ powerSaveBlocker }) => [0, 1, 2].some((id) => powerSaveBlocker.isStarted(id)));
  expect(await isKeptAwake()).toBe(true);

  await using browser = await openBrowser(url);
  const phone = browser.page;
  await expect(app.page.getByText('A phone is connected')).toBeVisible();
  await phone.getByLabel('Take a Photo').setInputFiles(GUIDE);
  await expect(phone.getByRole('status')).toHaveText('1 of 1 arrived.');

  await phone.route('**/photos/*', (route) => route.abort('connectionreset'));
  await phone.getByLabel('Choose Photos').setInputFiles([RECEIPT, fileOf('notes.jpg', 'no picture'), FORM]);
  await expect(phone.getByText('Trying again')).toBeVisible();
  await expect(phone.getByRole('link', { name: 'Save' })).toHaveCount(3);
  await phone.unrouteAll();
  await expect(phone.getByRole('status')).toHaveText('3 of 4 arrived.');
  await expect(phone.getByText('notes.jpg: It is not a picture')).toBeVisible();
  await photograph(phone, 'phone-page');

  const pages = await app.settled(3);
  expect(pages.map(({ name }) => name)).toEqual([1, 2, 3].map((count) => `Phone ${count}.jpeg`));
  await app.page.getByText('The phone cannot connect').click();
  await expectAccessible(app, 'phone');

  await app.page.keyboard.press('Escape');
  await expect(app.cells).toHaveCount(3);
  await expect(fetch(url)).rejects.toThrow();
  expect(await isKeptAwake()).toBe(false);
  await app.menu('phone');
  const next = await readCode(app);
  expect(new URL(next).pathname).not.toBe(new URL(url).pathname);

  await test.step('the phone begins the next document, and retakes and deletes its cleaned pages', async () => {
    const contents = async () =>
      Promise.all(
        (await app.documents()).map(async ({ id }) =>
          (await app.api.listPages(id)).map(({ name }) => name[6]).join(''),
        ),
      );
    await phone.goto(next);
    await phone.route('**/pages/*', (route) => route.abort('connectionreset'), { times: 1 });
    await phone.getByRole('button', { name: 'Next Document' }).click();
    await phone.getByLabel('Choose Photos').setInputFiles([RECEIPT, FORM]);
    // The first row is the file that was refused.
    const retake = rowOf(phone, 2).getByRole('button', { name: 'Retake' });
    await retake.waitFor({ timeout: 120_000 });
    const [chooser] = await Promise.all([phone.waitForEvent('filechooser'), retake.click()]);
    await chooser.setFiles(GUIDE);
    await expect(rowOf(phone, 2)).toContainText('In the computer’s trash');
    await expect.poll(contents).toEqual(['123', '32']);
    await photograph(phone, 'phone-retaken');
    await rowOf(phone, 3).getByRole('button', { name: 'Delete' }).click({ timeout: 120_000 });
    await expect.poll(contents).toEqual(['123', '3']);
    await app.button('Done').click();
    await app.page.getByText('2 documents').waitFor();
  });
});

test('a reload keeps the queue and doubles nothing, and an unreadable file is named and blocks nothing', async ({
  launch,
}) => {
  const app = await launch();
  await using browser = await openBrowser(await invite(app));
  const phone = browser.page;
  // The first photo gets there, but its reply does not come back.
  await phone.route('**/photos/*', async (route) => {
    await fetch(route.request().url(), { method: 'PUT', body: readFileSync(GUIDE) });
    await route.abort('connectionreset').catch(() => undefined);
  });
  // This file has been withdrawn by the time that it is read, as on Android.
  const withdrawn = fileOf('withdrawn.jpg', readFileSync(FORM));
  await phone.evaluate(() =>
    addEventListener('change', (event) => event.stopPropagation(), { capture: true, once: true }),
  );
  await phone.getByLabel('Choose Photos').setInputFiles([GUIDE, withdrawn, RECEIPT, FORM]);
  rmSync(withdrawn);
  await phone.getByLabel('Choose Photos').dispatchEvent('change');
  await expect(phone.getByText('Trying again')).toBeVisible();
  await expect(rowOf(phone, 4).getByRole('link', { name: 'Save' })).toBeVisible();
  await app.settled(1);

  await phone.reload();
  await expect(phone.getByRole('status')).toHaveText('0 of 4 arrived. Keep this page open.');
  await expect(phone.getByText('Trying again')).toBeVisible();
  await photograph(phone, 'phone-interrupted');
  await phone.unrouteAll({ behavior: 'wait' });
  await expect(phone.getByRole('status')).toHaveText('3 of 4 arrived.');
  await phone.reload();
  await expect(phone.getByRole('status')).toHaveText('3 of 4 arrived.');
  await expect(rowOf(phone, 2)).toContainText('withdrawn.jpg: The phone could not read it.');
  expect(await samplesIn(app, 3)).toEqual([GUIDE, RECEIPT, FORM]);
  await rowOf(phone, 2).getByRole('button', { name: 'Remove' }).click();
  await expect(phone.getByRole('status')).toHaveText('3 of 3 arrived.');
});

test('photos taken after the app has closed can each be saved, and the next code offers them', async ({ launch }) => {
  const first = await launch();
  await using browser = await openBrowser(await invite(first));
  const phone = browser.page;
  await phone.getByLabel('Take a Photo').setInputFiles(GUIDE);
  await expect(phone.getByRole('status')).toHaveText('1 of 1 arrived.');
  await first.close();
  await phone.getByLabel('Choose Photos').setInputFiles([RECEIPT, FORM]);
  expect((await browser.save(2)).equals(readFileSync(RECEIPT))).toBe(true);
  expect((await browser.save(3)).equals(readFileSync(FORM))).toBe(true);

  const app = await launch({ dataDir: first.dataDir });
  await app.api.changeSettings({ view: { screen: 'library' } });
  await phone.goto(await invite(app));
  await expect(phone.getByText('2 photos from earlier are still on this phone.')).toBeVisible();
  await photograph(phone, 'phone-earlier');
  // They were meant for another document, so they do not go unasked.
  await phone.getByLabel('Take a Photo').setInputFiles(GUIDE);
  await expect(phone.getByRole('status')).toHaveText('1 of 3 arrived.');
  await phone.getByRole('button', { name: 'Send to the Open Document' }).click();
  await expect(phone.getByRole('status')).toHaveText('3 of 3 arrived.');
  expect(await samplesIn(app, 3)).toEqual([GUIDE, RECEIPT, FORM]);
});

test('a phone that cannot store says so and still sends, and a reload behind the camera is reported', async ({
  launch,
}) => {
  const app = await launch();
  await using browser = await openBrowser(await invite(app));
  const phone = browser.page;
  await phone.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('The disk is full.', 'QuotaExceededError');
    };
  });
  await expect(phone.getByRole('alert')).toHaveCount(0);
  await phone.getByLabel('Take a Photo').setInputFiles(GUIDE);
  await expect(phone.getByRole('alert')).toContainText('This phone cannot store photos');
  await expect(phone.getByRole('status')).toHaveText('1 of 1 arrived.');

  await phone.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await phone.getByLabel('Take a Photo').evaluate((input) => input.dispatchEvent(new Event('click')));
  await phone.reload();
  await expect(phone.getByRole('alert')).toContainText(['while the camera or the gallery was open', 'cannot store']);
  await phone.getByLabel('Take a Photo').setInputFiles(FORM);
  await expect(phone.getByRole('status')).toHaveText('1 of 1 arrived.');
  await photograph(phone, 'phone-alerts');
  expect(await samplesIn(app, 2)).toEqual([GUIDE, FORM]);
});
