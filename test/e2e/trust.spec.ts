import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { pathToFileURL } from 'node:url';
import { builtPath } from '#electron/platform/paths';
import { expect, test } from '../support/e2e';
import { typedPdf } from '../support/photos';

test('the page has no Node, runs no injected script, and may use only the camera', async ({ launch }) => {
  const { page, electron } = await launch({ args: ['--use-fake-device-for-media-stream'] });
  expect(
    await page.evaluate(() => ['require', 'process', 'Buffer', 'module'].filter((name) => name in window)),
  ).toEqual([]);
  expect(await page.evaluate(() => Object.keys(window.flatleaf).sort())).toEqual([
    'importFiles',
    'invoke',
    'listen',
    'platform',
  ]);
  const preferences = await electron.evaluate(({ webContents }) =>
    webContents.getAllWebContents()[0].getLastWebPreferences(),
  );
  expect(preferences).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });

  const injected = await page.evaluate(async () => {
    const blocked = new Promise((resolve) =>
      document.addEventListener('securitypolicyviolation', (event) => resolve(event.effectiveDirective)),
    );
    document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.injected = true' }));
    return [await blocked, 'injected' in window];
  });
  expect(injected).toEqual(['script-src-elem', false]);

  const granted = await page.evaluate(async () => {
    const asks = {
      camera: navigator.mediaDevices.getUserMedia({ video: true }),
      microphone: navigator.mediaDevices.getUserMedia({ audio: true }),
      location: new Promise((resolve, reject) =>
        navigator.geolocation.getCurrentPosition(resolve, (error) =>
          (error.code === error.PERMISSION_DENIED ? reject : resolve)(error),
        ),
      ),
      notifications: Notification.requestPermission().then((answer) => answer === 'granted' || Promise.reject()),
      clipboard: navigator.clipboard.readText(),
    };
    const results = await Promise.allSettled(Object.values(asks));
    return Object.keys(asks).filter((_, index) => results[index].status === 'fulfilled');
  });
  expect(granted).toEqual(['camera']);
});

test('nothing reaches a server: no request, no navigation, no new window', async ({ launch }) => {
  const requests: unknown[] = [];
  const server = createServer((request, response) => response.end(String(requests.push(request.url))));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const { page, electron } = await launch();

  expect(
    await page.evaluate(
      (to) =>
        fetch(to, { mode: 'no-cors' }).then(
          () => 'sent',
          () => 'refused',
        ),
      url,
    ),
  ).toBe('refused');
  // Past the content security policy, the session refuses too.
  expect(await electron.evaluate(({ net }, to) => net.fetch(to).then(() => 'sent', String), url)).toContain('BLOCKED');
  expect(await page.evaluate((to) => window.open(to), url)).toBeNull();
  const navigation = await electron.evaluate(async ({ webContents }, to) => {
    const [contents] = webContents.getAllWebContents();
    const denied = new Promise((resolve) =>
      contents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
    );
    await contents.executeJavaScript(`location.href = ${JSON.stringify(to)}`);
    return [await denied, contents.getURL(), webContents.getAllWebContents().length];
  }, url);
  expect(navigation).toEqual([true, 'flatleaf://app/index.html', 1]);

  await fetch(`${url}control`);
  server.close();
  expect(requests).toEqual(['/control']);
});

test('the protocol serves its own files and nothing else', async ({ launch }) => {
  const { electron, page } = await launch();
  const status = (url: string) =>
    electron.evaluate(({ net }, to) => net.fetch(to).then((response) => response.status), url);
  expect(await status('flatleaf://app/index.html')).toBe(200);
  const outside = [
    '../main/main.js',
    '..%2Fmain%2Fmain.js',
    '%2e%2e/%2e%2e/package.json',
    'assets/..%5C..%5Cmain%5Cmain.js',
    builtPath('main', 'main.js'),
    'thumbnail/99',
    'constructor/1',
  ];
  for (const path of outside) expect(await status(`flatleaf://app/${path}`), path).toBe(404);
  expect(await status('flatleaf://other/index.html')).toBe(404);
  const file = pathToFileURL(builtPath('main', 'main.js')).href;
  expect(
    await page.evaluate(
      (to) =>
        fetch(to).then(
          () => 'read',
          () => 'refused',
        ),
      file,
    ),
  ).toBe('refused');
});

test('a malformed message is refused, and so is one from another window', async ({ launch }) => {
  const app = await launch({ args: [await typedPdf(['Alpha'])] });
  const before = await app.settled(1);
  const malformed: [unknown, unknown][] = [
    ['changeDocuments', { ids: ['1 OR 1'], change: { title: 'x' } }],
    ['rotatePages', { ids: [1], turns: 0.5 }],
    ['setLook', { ids: [1], look: { filter: 'sepia' } }],
    ['addPicture', { name: 'x', bytes: 'a path', to: { documentId: 1 } }],
    ['listPages', null],
    ['constructor', {}],
    [7, {}],
  ];
  for (const message of malformed) {
    const outcome = await app.page.evaluate(([name, input]) => window.flatleaf.invoke(name as never, input), message);
    expect(outcome, String(message[0])).toMatchObject({
      ok: false,
      failure: { message: expect.stringContaining('refused') },
    });
  }

  const stranger = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload, sandbox: true } });
      await other.loadURL('data:text/html,');
      return other.webContents.executeJavaScript("window.flatleaf.invoke('listTrash')").finally(() => other.destroy());
    },
    builtPath('preload', 'index.cjs'),
  );
  expect(stranger).toMatchObject({ ok: false, failure: { message: 'The request was refused.' } });

  await app.api.changeSettings({ languages: ['elsewhere.traineddata'] } as never);
  await expect(app.api.useLanguage({ id: 'elsewhere.traineddata', isOn: true })).rejects.toThrow('not a language');
  expect((await app.api.settings()).languages).toEqual(['eng']);
  expect((await app.settled(1))[0].recipe).toEqual(before[0].recipe);
});

test('markup in a title, a file name or a page shows as text', async ({ launch }) => {
  const markup = '<u id=made>x';
  const app = await launch({ args: [await typedPdf([`${markup} word`]), `${markup}.jpg`] });
  await expect(app.page.getByRole('dialog')).toContainText(`${markup}.jpg`);
  await expect(app.page.locator('#made')).toHaveCount(0);
  await app.button('OK').click();
  await app.page.getByRole('textbox', { name: 'Title' }).fill(markup);
  await app.page.getByRole('searchbox').fill('word');
  await expect(app.page.getByRole('row', { name: 'word' })).toContainText(`${markup} ${markup} word`, {
    timeout: 200_000,
  });
  await expect(app.page.locator('#made')).toHaveCount(0);
});
