import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { QUIET } from '../support/app';
import { flatleaf } from '../support/cli';
import { expect, expectAccessible, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { fileOf, GUIDE, RECEIPT, typedPdf } from '../support/photos';
import { run } from '../support/readers';

test.use({ readsText: false });

test('bad files are listed together, a locked PDF asks for its password, and the rest go on', async ({ launch }) => {
  const locked = join(tempFolder(), 'locked.pdf');
  run('qpdf', '--encrypt', 'sesame', 'owner', '256', '--', await typedPdf(['Treasure']), locked);
  const bad = [
    fileOf('empty.jpg', ''),
    fileOf('half.jpg', readFileSync(GUIDE).subarray(0, 50_000)),
    fileOf('page.png', '<html>'),
  ];
  const app = await launch({ args: [bad[0], GUIDE, bad[1], locked, bad[2], RECEIPT] });

  await app.page.getByPlaceholder('Password').fill('wrong');
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('alert')).toContainText('did not open it');
  await expectAccessible(app, 'password');
  await app.page.getByPlaceholder('Password').fill('sesame');
  await app.button('Unlock').click();

  const dialog = app.page.getByRole('dialog', { name: '3 files could not be added' });
  await expect(dialog.getByRole('listitem')).toContainText([/empty\.jpg.*empty/s, /half\.jpg.*cut off/s, 'page.png']);
  await expectAccessible(app, 'failures');
  await app.button('OK').click();
  expect((await app.settled(3)).map(({ name }) => name)).toEqual(['1 guide.jpg', 'locked.pdf', '2 receipt.jpg']);

  const log = readFileSync(join(app.dataDir, 'flatleaf.log'), 'utf8');
  expect(log).toContain('importing: damaged');
  expect(log).not.toMatch(/half\.jpg|guide|sesame|Treasure/);
});

test('files arrive by drop, by paste, from the samples and from a second launch', async ({ launch }) => {
  const app = await launch();
  const input = await app.page.context().newCDPSession(app.page);
  const drag = { x: 600, y: 400, data: { items: [], files: [RECEIPT], dragOperationsMask: 1 } };
  for (const type of ['dragEnter', 'dragOver'] as const) await input.send('Input.dispatchDragEvent', { type, ...drag });
  await expect(app.page.getByText('Drop to add to the library')).toBeVisible();
  await input.send('Input.dispatchDragEvent', { type: 'drop', ...drag });
  await expect(app.cells).toHaveCount(1);

  await app.electron.evaluate(
    ({ clipboard, nativeImage }, path) => clipboard.writeImage(nativeImage.createFromPath(path)),
    GUIDE,
  );
  await app.page.keyboard.press('ControlOrMeta+v');
  expect((await app.settled(2)).map(({ recipe }) => recipe.corners?.length)).toEqual([4, 4]);

  const second = await flatleaf([await typedPdf(['Alpha'], 'Second.pdf'), '--data-dir', app.dataDir, '--', ...QUIET]);
  expect(second.status).toBe(0);
  await expect(app.page.getByRole('textbox', { name: 'Title' })).toHaveValue('Second');

  const listed = async () => (await flatleaf(['list', '--json', '--data-dir', app.dataDir])).lines();
  await app.menu('trashDocument');
  await expect.poll(listed).toMatchObject([{ title: '2 receipt', pages: 2 }]);
  await app.openDocument('2 receipt');
  await expect(app.cells).toHaveCount(2);
  await app.menu('trashDocument');
  await app.page.getByRole('button', { name: 'Try the samples' }).click();
  await app.settled(3);
  expect(await listed()).toMatchObject([{ title: 'Samples', pages: 3 }]);
});

test('a damaged library is kept aside, the person is told, and a backup brings it back', async ({ launch }) => {
  const backup = join(tempFolder(), 'backup.flatleaf');
  const first = await launch({ args: [await typedPdf(['Alpha', 'Bravo'], 'Precious.pdf')] });
  await first.settled(2);
  await first.willSave(backup);
  await first.menu('backUp');
  await first.page.getByText('backed up to backup.flatleaf').waitFor();
  await first.close();
  const file = join(first.dataDir, 'library.sqlite');
  writeFileSync(file, readFileSync(file).fill(0, 0, 200));

  const app = await launch({ dataDir: first.dataDir });
  await expect(app.page.getByRole('alert')).toContainText(/The library was damaged.*library\.damaged-/);
  await expectAccessible(app, 'damaged');
  await app.willOpen(backup);
  await app.menu('restore');
  await app.button('Choose Backup…').click();
  await expect(app.page.getByRole('alert')).toContainText('The backup is restored');
  await expect(app.page.getByRole('row', { name: 'Precious' })).toBeVisible();
  expect(await app.documents()).toMatchObject([{ title: 'Precious', pages: 2 }]);
});
