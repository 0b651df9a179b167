import { once } from 'node:events';
import { cpSync, existsSync, readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { IpcMainInvokeEvent } from 'electron';
import { CHANNELS } from '#shared/ipc/channels';
import type { App } from '../support/app';
import { expect, test } from '../support/e2e';
import { filesHolding, tempFolder } from '../support/folders';
import { fileOf, RECEIPT, typedPdf } from '../support/photos';
import { run } from '../support/readers';

type Handler = (event: IpcMainInvokeEvent, name: string, input: unknown) => Promise<unknown>;

test.use({ readsText: false });

const textOf = (pdf: string) =>
  String(run('pdftotext', pdf, '-'))
    .split(/\s+/)
    .filter(Boolean);

/** The system's drag cannot be driven, so this gives the files that it was handed. */
async function watchDrags(app: App) {
  const files = await app.electron.evaluateHandle(({ BrowserWindow }) => {
    const handed: string[] = [];
    BrowserWindow.getAllWindows()[0].webContents.startDrag = ({ file }) => void handed.push(file);
    return handed;
  });
  return () => files.jsonValue();
}

/** Makes main slow: each finished PDF's answer waits until it is let go. */
function holdAnswers(app: App) {
  return app.electron.evaluateHandle(({ ipcMain }, channel) => {
    const handlers = (ipcMain as unknown as { _invokeHandlers: Map<string, Handler> })._invokeHandlers;
    const [answer, held] = [handlers.get(channel)!, [] as (() => void)[]];
    handlers.set(channel, async (event, name, input) => {
      const outcome = await answer(event, name, input);
      if (name === 'prepareDrag') await new Promise<void>((resolve) => held.push(resolve));
      return outcome;
    });
    return held;
  }, CHANNELS.call);
}

async function beginDrag(app: App) {
  await app.button('PDF').hover();
  await app.page.mouse.down();
  await app.page.mouse.move(500, 500, { steps: 5 });
}

async function draggedOut(app: App, request: Parameters<App['api']['prepareDrag']>[0]) {
  const handed = await watchDrags(app);
  await app.api.startDrag({ ...request, key: await app.api.prepareDrag(request) });
  return (await handed())[0];
}

test('a drag hands over its own PDF, and never one from before a redaction', async ({ launch }) => {
  const app = await launch({ args: [await typedPdf(['Public', 'Zanzibar'], 'Lease.pdf')] });
  const pages = await app.settled(2);
  const [handed, held] = [await watchDrags(app), await holdAnswers(app)];
  const ready = (count: number) => expect.poll(() => held.evaluate(({ length }) => length)).toBe(count);
  const release = (index: number) => held.evaluate((all, at) => all[at](), index);

  await beginDrag(app);
  await app.page.mouse.up();
  await ready(1);
  await app.api.addRedaction({ id: pages[1].id, box: [0, 0, 1, 1] });
  await app.cells.nth(1).click();
  await beginDrag(app);
  await ready(2);
  await release(0);
  await release(1);
  await expect.poll(handed).not.toEqual([]);
  await app.page.mouse.up();

  await app.cells.nth(0).click();
  await beginDrag(app);
  await ready(3);
  await app.api.addRedaction({ id: pages[0].id, box: [0, 0, 1, 1] });
  await release(2);
  await app.page.getByText('The document has changed since the PDF was made.').waitFor();
  await app.page.mouse.up();
  expect((await handed()).map(textOf)).toEqual([[]]);
});

test('a planted secret leaves the temporary folders after a kill, and at each erasure', async ({ launch }) => {
  const system = tempFolder();
  const env = { ...process.env, TMPDIR: system, TMP: system, TEMP: system };
  const first = await launch({ env, args: [await typedPdf(['Zanzibar', 'Public'], 'Lease.pdf')] });
  const [secret, other] = await first.settled(2);
  const file = await draggedOut(first, { documentId: 1 });
  expect(textOf(file)).toEqual(['Zanzibar', 'Public']);
  const pdf = readFileSync(file);
  const holders = () => [system, first.dataDir].flatMap((folder) => filesHolding(folder, pdf));
  const spool = await first.electron.evaluate(({ app }) => app.getPath('temp'));
  /** As Chromium leaves a print job, and as an earlier release left a drag. */
  const plant = () => {
    writeFileSync(join(spool, '.org.chromium.Chromium.spool1'), pdf);
    cpSync(dirname(fileOf('Old.pdf', pdf)), join(system, 'flatleaf-drag-aB3dE6'), { recursive: true });
  };
  plant();
  expect(holders()).toHaveLength(3);
  const killed = once(first.electron.process(), 'exit');
  process.kill(await first.electron.evaluate(() => process.pid), 'SIGKILL');
  await killed;

  const app = await launch({ env, dataDir: first.dataDir });
  expect(holders()).toEqual([]);
  await app.api.addRedaction({ id: secret.id, box: [0, 0, 1, 1] });
  await app.api.moveToTrash({ kind: 'page', ids: [other.id] });
  for (const erase of [() => app.api.makeRedactionsPermanent([secret.id]), () => app.api.emptyTrash()]) {
    const dragged = await draggedOut(app, { documentId: 1 });
    plant();
    await erase();
    expect([holders(), existsSync(dragged), (await app.api.activity()).warning]).toEqual([[], false, null]);
  }
});

test('a PDF that is dragged or exported before its page is read has the name that the page gives', async ({
  launch,
}) => {
  const app = await launch({ args: [fileOf('IMG_0001.jpg', readFileSync(RECEIPT))] });
  const [{ id }] = await app.settled(1);
  const copy = await app.api.sendPages({ ids: [id], documentId: null, copy: true });
  const dragged = await draggedOut(app, { documentId: 1 });
  const folder = tempFolder();
  await app.willOpen(folder);
  await app.api.exportDocuments({ ids: [copy], name: 'Documents', together: false, list: 'none' });
  const [{ title }] = await app.documents();
  expect(title).not.toMatch(/^(IMG|Scan)/);
  expect([basename(dragged), ...readdirSync(folder)]).toEqual([`${title}.pdf`, `${title}.pdf`]);

  // A drop into a folder may move the file.
  renameSync(dragged, join(folder, 'moved.pdf'));
  expect(textOf(await draggedOut(app, { documentId: 1 }))).toContain('TOTAL');
});
