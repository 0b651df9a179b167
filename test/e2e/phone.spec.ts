import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { _electron } from '@playwright/test';
import { findBarcodes } from '#electron/engine/barcodes';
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
  return { page: await browser.firstWindow(), [Symbol.asyncDispose]: () => browser.close() };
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
  await app.api.changeSettings({ phoneAddress: '127.0.0.1' });
  await app.page.reload();
  await app.button(/Scan with phone/).click();
  const url = await readCode(app);

  await using browser = await openBrowser(url);
  const phone = browser.page;
  await expect(app.page.getByText('A phone is connected')).toBeVisible();
  await phone.getByLabel('Take a Photo').setInputFiles(GUIDE);
  await expect(phone.getByRole('status')).toHaveText('1 of 1 arrived.');

  await phone.route('**/photos/*', (route) => route.abort('connectionreset'));
  await phone.getByLabel('Choose Photos').setInputFiles([RECEIPT, fileOf('notes.jpg', 'no picture'), FORM]);
  await expect(phone.getByText('Trying again')).toBeVisible();
  await expect(phone.getByRole('link', { name: 'Save' })).toBeVisible();
  await phone.unrouteAll();
  await expect(phone.getByRole('status')).toHaveText('3 of 4 arrived.');
  await expect(phone.getByText('It is not a picture')).toBeVisible();
  if (process.env.SCREENSHOTS) await phone.screenshot({ path: `${process.env.SCREENSHOTS}/phone-page.png` });

  const pages = await app.settled(3);
  expect(pages.map(({ name }) => name)).toEqual([1, 2, 3].map((count) => `Phone ${count}.jpeg`));
  await app.page.getByText('The phone cannot connect').click();
  await expectAccessible(app, 'phone');

  await app.page.keyboard.press('Escape');
  await expect(app.cells).toHaveCount(3);
  await expect(fetch(url)).rejects.toThrow();
  await app.menu('phone');
  expect(new URL(await readCode(app)).pathname).not.toBe(new URL(url).pathname);
});
