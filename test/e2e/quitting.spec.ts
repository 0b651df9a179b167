import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { App } from '../support/app';
import { LEAF } from '../support/book';
import { expect, test } from '../support/e2e';
import { fakeCamera } from '../support/film';
import { contentsOf, freshLibrary } from '../support/library';
import { fileOf, typedPdf } from '../support/photos';
import { run } from '../support/readers';
import { quadrants } from '../support/swatches';

test.use({ readsText: false });

function closeWindow(app: App) {
  return app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
}

/** Sends the event that Windows would, and says whether the app asked it to wait. */
function askToEndSession(app: App) {
  return app.electron.evaluate(({ BrowserWindow }) => {
    let isDelayed = false;
    BrowserWindow.getAllWindows()[0].emit('query-session-end', { preventDefault: () => (isDelayed = true) });
    return isDelayed;
  });
}

async function contentsOnceClosed(app: App) {
  await Promise.all([once(app.electron.process(), 'exit'), closeWindow(app)]);
  using library = await freshLibrary(app.dataDir);
  return contentsOf(library);
}

test('a capture is kept when the window closes straight after the shutter', async ({ launch }) => {
  const app = await launch({ args: fakeCamera([[quadrants(1280, 720), 0.2]]) });
  await app.api.changeSettings({ camera: { ...(await app.api.settings()).camera, auto: false } });
  await app.page.reload();
  await app.page.getByRole('main').waitFor();
  // The picture is still being encoded when the window is asked to close.
  await app.page.evaluate(() => {
    const encode = OffscreenCanvas.prototype.convertToBlob;
    const closing = new Promise((resolve) => window.flatleaf.listen(({ kind }) => kind === 'closing' && resolve(kind)));
    OffscreenCanvas.prototype.convertToBlob = function (options) {
      document.body.dataset.encoding = '';
      return closing.then(() => encode.call(this, options));
    };
  });
  await app.menu('camera');
  await app.page.getByText('1280 × 720').waitFor();
  await app.page.keyboard.press('Space');
  await app.page.locator('body[data-encoding]').waitFor();
  expect(await contentsOnceClosed(app)).toEqual([[expect.any(String), ['Camera 1.jpg']]]);
});

test('closing in mid-import asks first, and the next start says so and adds the rest', async ({ launch }) => {
  // The import cannot get past this file unasked, however fast the machine is.
  const locked = run('qpdf', '--encrypt', 'secret', 'owner', '256', '--', await typedPdf(['Alpha']), '-');
  const files = [fileOf('1.jpg', LEAF), fileOf('2.pdf', locked), fileOf('3.jpg', LEAF), fileOf('4.jpg', LEAF)];
  const first = await launch({ args: files });
  await first.page.getByLabel('Password', { exact: true }).waitFor();
  await first.willAnswer('Keep Flatleaf Open');
  const [question] = await Promise.all([first.electron.waitForEvent('console', { timeout: 0 }), closeWindow(first)]);
  expect(question.text()).toContain('3 files have not been added');
  await first.willAnswer('Quit Anyway');
  expect(await contentsOnceClosed(first)).toEqual([[expect.any(String), ['1.jpg']]]);

  const app = await launch({ dataDir: first.dataDir });
  await app.page.getByLabel('Password', { exact: true }).fill('secret');
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('alert')).toContainText('3 files were still to be added');
  await app.settled(4);

  // A title that is still being typed is kept too.
  await app.page.getByRole('textbox', { name: 'Title' }).click();
  await app.page.keyboard.press('ControlOrMeta+a');
  await app.page.keyboard.type('Letters');
  expect(await contentsOnceClosed(app)).toEqual([['Letters', ['1.jpg', '2.pdf', '3.jpg', '4.jpg']]]);
});

test('a Windows shutdown waits while files are being added, and asks', async ({ launch }) => {
  const locked = run('qpdf', '--encrypt', 'secret', 'owner', '256', '--', await typedPdf(['Alpha']), '-');
  const app = await launch({ args: [fileOf('1.pdf', locked)] });
  await app.page.getByLabel('Password', { exact: true }).waitFor();
  await app.willAnswer('Keep Flatleaf Open');
  const [question, isDelayed] = await Promise.all([
    app.electron.waitForEvent('console', { timeout: 0 }),
    askToEndSession(app),
  ]);
  expect([isDelayed, question.text()]).toEqual([true, expect.stringContaining('One file has not been added')]);
});

test('a Windows shutdown is not held up by an idle app, which keeps a title that is being typed', async ({
  launch,
}) => {
  const app = await launch({ args: [pathToFileURL(fileOf('Müller #1.jpg', LEAF)).href] });
  await app.settled(1);
  await app.page.getByRole('textbox', { name: 'Title' }).fill('Letters');
  const [isDelayed] = await Promise.all([askToEndSession(app), once(app.electron.process(), 'exit')]);
  using library = await freshLibrary(app.dataDir);
  expect([isDelayed, contentsOf(library)]).toEqual([false, [['Letters', ['Müller #1.jpg']]]]);
});

test('when Windows ends the session unasked, the settings are saved and the library is closed', async ({ launch }) => {
  const app = await launch({ args: [fileOf('1.jpg', LEAF)] });
  await app.settled(1);
  const exit = once(app.electron.process(), 'exit');
  await app.electron.evaluate(({ BrowserWindow }) => {
    const [window] = BrowserWindow.getAllWindows();
    setImmediate(() => {
      window.setBounds({ width: 901 });
      window.emit('resize');
      window.emit('session-end');
    });
  });
  expect(await exit).toEqual([0, null]);
  expect(JSON.parse(readFileSync(join(app.dataDir, 'settings.json'), 'utf8')).window.bounds.width).toBe(901);
  expect(existsSync(join(app.dataDir, 'library.sqlite-wal'))).toBe(false);
});
