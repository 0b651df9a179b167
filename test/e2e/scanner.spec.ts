import { join } from 'node:path';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { drawTextSheet } from '../support/drawing';
import { expect, expectAccessible, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { laidOn, lid, threeThings } from '../support/lid';
import { fileOf } from '../support/photos';
import { pageSizes } from '../support/readers';
import { fakeNetwork, fakeScanner } from '../support/scanner';

test.use({ readsText: false });

test('a scanner is added, a jam is continued, the choice outlasts a quit, and the stack is split', async ({
  launch,
}) => {
  const side = encodeJpeg((await drawTextSheet(1, { dpi: 150 })).sheet, 80);
  using device = await fakeScanner([side, 'ScannerAdfJam', side, { scanned: 2 }, side, () => undefined], {
    name: '&lt;b&gt;Paperjet',
  });
  using network = await fakeNetwork([]);
  const app = await launch({ env: network.env });
  await app.button(/Use a scanner/).click();
  await expect(app.page.getByText('No scanner answered')).toBeVisible();
  await app.page.getByLabel('Scanner’s address').fill(`127.0.0.1:${device.port}`);
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByRole('heading', { name: '<b>Paperjet' })).toBeVisible();
  await app.page.getByLabel('Source').selectOption('feeder');
  await app.page.getByLabel('Resolution').selectOption('150');
  await app.button('Scan').click();
  await expect(app.page.getByText(/jammed.*1 page was saved/)).toBeVisible();
  await app.settled(1);
  await expectAccessible(app, 'scanner-jam');
  await app.button('Continue').click();
  await expect(app.page.getByRole('heading', { name: 'The scan is not complete' })).toBeVisible();
  await expect(app.page.getByText(/2 scanned, 0 waiting, 1 arrived.*1 page was saved/)).toBeVisible();
  await app.settled(2);
  await expectAccessible(app, 'scanner-miscount');
  await app.close();

  const again = await launch({ dataDir: app.dataDir, env: network.env });
  await again.menu('scanner');
  await again.page.getByText('Load the feeder').waitFor();
  await again.page.keyboard.press('Space');
  expect((await again.settled(3)).map(({ info }) => info.dpi)).toEqual([150, 150, 150]);
  await again.button('Cancel').click();
  await expect(again.page.getByText(/cancelled.*1 page was saved/)).toBeVisible();
  await again.page.keyboard.press('Escape');

  await again.menu('splitStack');
  await again.page.getByLabel('Split', { exact: true }).selectOption('count');
  await expectAccessible(again, 'split-stack');
  await again.button('Split').click();
  await expect(again.page.getByText('The stack is now 2 documents.')).toBeVisible();
});

test('the editor shows every item, adds and removes one, and they share a sheet', async ({ launch }) => {
  const app = await launch({ args: [fileOf('lid.jpg', encodeJpeg(laidOn(lid(225), await threeThings()), 90, 200))] });
  await app.settled(3);
  await app.cells.first().dblclick();
  await app.button('Page 3').click();
  await expect(app.page.getByText('Page 3 of 3')).toBeVisible();
  await app.button('Page 1').waitFor();
  await expectAccessible(app, 'items');
  await app.button('Add Item').click();
  await expect(app.page.getByText('Page 4 of 4')).toBeVisible();
  await app.button('Remove Item').click();
  await expect(app.page.getByText('Page 3 of 3')).toBeVisible();
  await app.button('One Page').click();
  await app.settled(1);
  await app.menu('undo');
  await app.settled(3);
  await app.page.getByLabel('Paper').selectOption('card');

  const output = join(tempFolder(), 'sheet.pdf');
  await app.willSave(output);
  await app.menu('export');
  await app.page.getByRole('switch', { name: 'Searchable text' }).click();
  await app.page.getByRole('switch', { name: 'Small pages share a sheet' }).click();
  await app.page.getByRole('img', { name: 'Preview: 1 sheet' }).waitFor();
  await expectAccessible(app, 'export-combined');
  await app.button('Export…').click();
  await app.page.getByText('Exported sheet.pdf').waitFor();
  expect(pageSizes(output)).toHaveLength(1);
});
