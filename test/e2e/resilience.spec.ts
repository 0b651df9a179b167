import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { readLibrary } from '#electron/library/open';
import { seeded } from '../../scripts/drawing/random';
import { QUIET, type App } from '../support/app';
import { CLI, flatleaf } from '../support/cli';
import { expect, expectAccessible, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { FORM, GUIDE, RECEIPT, typedPdf } from '../support/photos';
import { assertSound, pageSizes, run } from '../support/readers';

const KILLS = 8;

/** A capture as the viewfinder stores it. The bytes after the JPEG's end make each a different file. */
function capture(app: App, name: string) {
  const jpeg = Buffer.concat([readFileSync(RECEIPT), Buffer.from(name)]);
  return app.page.evaluate(
    ([bytes, label]) =>
      window.flatleaf.invoke('addPicture', {
        name: label,
        bytes: Uint8Array.from(atob(bytes), (byte) => byte.charCodeAt(0)),
        to: { documentId: 1 },
      }),
    [jpeg.toString('base64'), name],
  );
}

/** Gives how many there were. */
function killUtilities(app: App, prefix = 'Flatleaf ') {
  return app.electron.evaluate(
    ({ app: { getAppMetrics } }, wanted) =>
      getAppMetrics()
        .filter(({ name }) => name?.startsWith(wanted))
        .map(({ pid }) => process.kill(pid, 'SIGKILL')).length,
    prefix,
  );
}

test(
  `killed ${KILLS} times amid captures, imports, edits and exports, it keeps all that it showed as saved`,
  { tag: '@release' },
  async ({ launch }) => {
    test.setTimeout(600_000);
    const dataDir = join(tempFolder(), 'data');
    const pdf = await typedPdf(['Alpha', 'Bravo']);
    const out = join(tempFolder(), 'out.pdf');
    const random = seeded(8);
    const saved = new Set<number>();
    let edits = 0;

    for (let round = 0; round < KILLS; round++) {
      const app = await launch({ dataDir, args: round === 0 ? [pdf] : [] });
      await app.cells.first().waitFor();
      await app.willOpen(GUIDE, pdf, FORM);
      await app.willSave(out);
      const { export: choices } = await app.api.settings();
      const pid = await app.electron.evaluate(() => process.pid);

      let isKilled = false;
      const firstTurns: Promise<unknown>[] = [];
      const repeat = async (work: (turn: number) => Promise<unknown>) => {
        firstTurns.push(work(0));
        // By the next tick the others have begun too. Waiting for them keeps the quick ones from flooding the library.
        await sleep(0);
        await Promise.all(firstTurns);
        for (let turn = 1; !isKilled; turn++) await work(turn).catch((error) => isKilled || Promise.reject(error));
      };
      const busy = Promise.all([
        repeat((turn) => capture(app, `${round}.${turn}`)),
        repeat(() => app.api.chooseFiles({ documentId: 1 }).then(() => sleep(400))),
        repeat(() => app.api.setLook({ ids: [2], look: { brightness: (edits + 1) / 1e5 } }).then(() => edits++)),
        repeat(() => app.api.exportPages({ documentId: 1, ids: [1, 1], choices: { ...choices, ocr: false } })),
        repeat(async () => (await app.api.listPages(1)).forEach(({ id }) => saved.add(id))),
      ]);
      // However slow the machine, each kind of work is in full swing when the kill comes.
      await Promise.all(firstTurns);
      await sleep(700 * random());
      isKilled = true;
      const exited = once(app.electron.process(), 'exit');
      process.kill(pid, 'SIGKILL');
      await Promise.all([busy, exited]);

      using library = (await readLibrary(dataDir))!;
      expect(library.store.db.pragma('integrity_check', { simple: true })).toBe('ok');
      const pages = library.pages.of(1);
      expect(pages.map(({ id }) => id)).toEqual(expect.arrayContaining([...saved]));
      expect(pages.every(({ source }) => library.originals.read(source.key).length > 0)).toBe(true);
      expect(library.pages.get(2).recipe.brightness).toBeGreaterThanOrEqual(edits / 1e5);
      assertSound(out);
      expect(pageSizes(out)).toHaveLength(2);
    }
    expect(saved.size).toBeGreaterThan(KILLS);
    expect(edits).toBeGreaterThanOrEqual(KILLS);
  },
);

test('killed utility processes are replaced, and a crashed window comes back to where it was', async ({ launch }) => {
  const app = await launch({ args: [GUIDE, RECEIPT, FORM] });
  await app.cells.first().waitFor();
  expect(await killUtilities(app)).toBeGreaterThan(0);
  expect((await app.settled(3)).map(({ recipe }) => recipe.corners?.length)).toEqual([4, 4, 4]);

  await app.cells.nth(1).dblclick();
  await app.page.getByText('Page 2 of 3').waitFor();
  // Playwright does not follow a page through a crash, so the main process reports on it.
  const shown = await app.electron.evaluate(async ({ webContents }) => {
    const [contents] = webContents.getAllWebContents();
    const reloaded = new Promise((resolve) => contents.once('did-finish-load', () => resolve(undefined)));
    process.kill(contents.getOSProcessId(), 'SIGKILL');
    await reloaded;
    for (;;) {
      const text: string = await contents.executeJavaScript('document.body.innerText');
      if (text) return text;
    }
  });
  expect(shown).toContain('Page 2 of 3');
});

test('a capture that cannot be stored is kept for another try, and a failed export leaves the old file', async ({
  launch,
}) => {
  test.skip(process.platform !== 'linux', 'Only Linux can cap the files of a running process.');
  const app = await launch({ args: [GUIDE] });
  const folder = tempFolder();
  await app.settled(1);
  await app.willSave(join(folder, 'out.png'));
  const exportPage = async () =>
    app.api.exportPages({
      documentId: 1,
      ids: [1],
      choices: { ...(await app.api.settings()).export, format: 'png', ocr: false },
    });
  await exportPage();
  const before = readFileSync(join(folder, 'out.png'));
  const pid = await app.electron.evaluate(() => process.on('SIGXFSZ', () => undefined).pid);
  const capFiles = (limit: string) => run('prlimit', `--pid=${pid}`, `--fsize=${limit}:`);

  // The cap also keeps Chromium from starting a process, and with the editor's gone a capture needs one.
  await app.page.locator('main img:visible').first().waitFor();
  await expect.poll(() => killUtilities(app, 'Flatleaf editor')).toBe(0);
  capFiles('20000');
  await capture(app, 'no process');
  const alert = app.page.getByRole('alert').filter({ hasText: '1 page is not saved yet' });
  await expect(alert).toContainText('could not be started');
  capFiles('unlimited');
  await alert.getByRole('button', { name: 'Try Again' }).click();
  await expect(alert).toBeHidden();
  await app.settled(2);
  // Chromium's shared memory falls under the cap too, so no worker may still be in need of any.
  await expect(app.cells.locator('img:visible')).toHaveCount(2);

  capFiles('20000');
  await capture(app, 'no room');
  await expect(alert).toContainText('library.sqlite: the disk');
  await expect(exportPage()).rejects.toMatchObject({
    code: 'write-failed',
    message: expect.stringContaining('out.png'),
  });
  expect(readdirSync(folder)).toEqual(['out.png']);
  expect(readFileSync(join(folder, 'out.png')).equals(before)).toBe(true);
  await expect(app.cells).toHaveCount(2);

  capFiles('unlimited');
  await expectAccessible(app, 'unsaved');
  await app.button('Try Again').click();
  await expect(alert).toBeHidden();
  expect((await app.settled(3)).slice(1).map(({ name }) => name)).toEqual(['no process', 'no room']);
});

for (const signal of ['SIGTERM', 'SIGINT'] as const) {
  test(`${signal} closes the command's app cleanly`, async () => {
    test.skip(process.platform === 'win32', 'Windows has no signals.');
    const dataDir = tempFolder();
    const command = spawn(process.execPath, [CLI, 'open', RECEIPT, '--data-dir', dataDir, '--', ...QUIET], {
      stdio: 'ignore',
    });
    await expect
      .poll(async () => (await flatleaf(['list', '--json', '--data-dir', dataDir])).lines())
      .toMatchObject([{ pages: 1 }]);
    command.kill(signal);
    expect(await once(command, 'exit')).toEqual([0, null]);
    // Only a clean close folds the log back into the library.
    expect(readdirSync(dataDir)).not.toContain('library.sqlite-wal');
  });
}
