import { readdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { flatleaf } from '../support/cli';
import { expect, expectAccessible, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { billFile, billPdf, POWER, WATER } from '../support/letters';

const BILLS = [
  WATER,
  POWER,
  { ...WATER, date: '2026-02-14', total: 'EUR 90.00' },
  { sender: 'Shield Insurance', date: '2026-03-20', total: 'GBP 300.00' },
];

test('a pile of bills is filed, checked and sent to the accountant, and folders keep it so', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  const { keyboard } = page;
  const table = page.getByRole('grid', { name: 'Documents' });
  const rows = table.getByRole('rowgroup').getByRole('row');
  const sum = page.getByRole('status', { name: 'Sum of the totals' });

  await test.step('files become a document each, by date', async () => {
    await app.willOpen(...(await Promise.all(BILLS.map((bill) => billFile(bill)))).map(dirname));
    await page.getByRole('button', { name: 'Open files' }).click();
    await page.getByRole('dialog', { name: 'Add 4 files as' }).waitFor();
    await expectAccessible(app, 'grouping');
    await app.button('Add').click();
    await expect(rows).toContainText(['Shield Insurance', 'Harbour Water', 'Northern Power', 'Harbour Water'], {
      timeout: 120_000,
    });
    await expect(sum).toContainText(/€294\.70\s*£300\.00/);
  });

  await test.step('a cell is edited in place, many are tagged, and undo covers both', async () => {
    await table.focus();
    for (const key of ['End', 'ArrowLeft', 'F2']) await keyboard.press(key);
    await keyboard.type('The water people');
    for (const key of ['Tab', 'Tab']) await keyboard.press(key);
    await keyboard.type('84,25');
    await keyboard.press('Enter');
    await expect(rows.last()).toContainText(/2025-03-14 The water people\s*€84\.25/);
    await keyboard.press('ControlOrMeta+z');
    await expect(rows.last()).toContainText('€84.20');

    await keyboard.press('Shift+ArrowUp');
    await keyboard.press('t');
    await page.getByLabel('Add a tag').fill('home');
    await keyboard.press('Enter');
    await app.button('Done').click();
    await expect(rows.filter({ hasText: 'home' })).toHaveCount(2);
    await expectAccessible(app, 'library-table');
  });

  await test.step('a command beside the app adds a bill, whose sender is checked and whose tag is suggested', async () => {
    const later = await billFile({ ...WATER, date: '2026-04-14', total: 'EUR 10.00' });
    await flatleaf(['import', later, '--data-dir', app.dataDir]);
    await rows.first().getByRole('button', { name: 'home' }).click();
    await expect(page.getByRole('navigation').getByRole('button', { name: 'home' })).toContainText('3');
    await page.getByLabel('Year').selectOption('2026 (4)');
    await page.getByLabel('Tag', { exact: true }).selectOption('home (3)');
    await expect(sum).toContainText('€130.50');
    await app.button('Save This Filter…').click();
    await keyboard.press('Enter');
    await expect(page.getByRole('heading', { level: 1 })).toHaveText('home 2026');

    await app.button('Export').click();
    await expect(page.getByRole('dialog')).toContainText(/1 document is unchecked.*The water people/s);
    await expectAccessible(app, 'export-unchecked');
    await app.button('Check').click();
    await expect(page.getByLabel('Sender')).toHaveValue('The water people');
    await page.getByAltText('The finished page').waitFor();
    await expectAccessible(app, 'to-check');
    await keyboard.press('y');
    await app.button('Back to the Library').click();
  });

  await test.step('the filter is exported with its list', async () => {
    const folder = tempFolder();
    await app.willOpen(folder);
    await app.button('Export').click();
    await page.getByLabel('List of date').selectOption('csv');
    await app.button('Export…').click();
    await page.getByText('Exported 2 files and home 2026.csv.').waitFor();
    expect(readFileSync(join(folder, 'home 2026.csv'), 'utf8')).toContain(
      '2026-01-20,Northern Power,120.50,EUR,2026-01-20 Northern Power.pdf',
    );
  });

  await test.step('search goes across pages, and a one-page document opens large', async () => {
    await app.button('Library').click();
    await page.getByRole('searchbox').fill('january 2026 meter');
    await expect(rows).toContainText(['Page 2: Meter 4711']);
    await app.button('Clear the filter and the search').click();
    await page.getByRole('radio', { name: 'Grid' }).click();
    await expectAccessible(app, 'library-grid');
    await page.getByRole('listbox', { name: 'Documents' }).getByText('Shield Insurance').dblclick();
    await expect.poll(async () => (await app.cells.locator('img').boundingBox())?.height).toBeGreaterThan(450);
    await expectAccessible(app, 'one-page');
  });

  await test.step('a watched folder feeds the mirror, which says when its folder has gone', async () => {
    const inbox = tempFolder();
    const mirror = tempFolder();
    await app.button('Folders').click();
    await app.willOpen(inbox);
    await app.button('Watch a Folder…').click();
    await app.button('Stop Watching').waitFor();
    await app.willOpen(mirror);
    await page.getByLabel('Names').fill('{date} {sender}.pdf');
    await app.button('Mirror to a Folder…').click();
    writeFileSync(join(inbox, 'scan.pdf'), await billPdf({ sender: 'Corner Bakery', date: '2026-05-20' }));
    await expect.poll(() => readdirSync(mirror), { timeout: 120_000 }).toContain('2026-05-20 Corner Bakery.pdf');

    renameSync(mirror, `${mirror} unplugged`);
    await app.api.changeDocuments({ ids: [6], change: { sender: 'Baker' } });
    await expect(page.getByRole('alert')).toContainText('folder is missing');
    await expectAccessible(app, 'folders');
    renameSync(`${mirror} unplugged`, mirror);
    await app.button('Try Now').click();
    await expect.poll(() => readdirSync(mirror), { timeout: 60_000 }).toContain('2026-05-20 Baker.pdf');
  });

  await test.step('a later pile is shown by itself, whatever filter was on', async () => {
    await app.button('home 2026').click();
    await app.willOpen(
      ...(await Promise.all(['2024-06-20', '2024-07-20'].map((date) => billFile({ ...WATER, date })))),
    );
    await app.button('Add Files').click();
    await app.button('Add').click();
    await page.getByText('Just added').waitFor();
    await page.getByText('2 of 8 documents').waitFor();
    await page.getByLabel('Year').press('ControlOrMeta+a');
    await page.getByText('2 of 2 selected').waitFor();
  });
});
