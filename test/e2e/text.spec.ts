import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, expectAccessible, test } from '../support/e2e';
import { filesHolding, tempFolder } from '../support/folders';
import { fileOf, GUIDE, typedPdf } from '../support/photos';
import { run, TEXT_READERS } from '../support/readers';

test('a word on a photo is found, marked, copied and redacted', async ({ launch }) => {
  const app = await launch({ args: [fileOf('IMG_0042.jpg', readFileSync(GUIDE))] });
  const { keyboard, mouse } = app.page;
  const title = app.page.getByRole('textbox', { name: 'Title' });
  await expect(title).toHaveValue('Flatleaf', { timeout: 200_000 });

  await keyboard.press('ControlOrMeta+f');
  await expect(app.page.getByRole('searchbox')).toBeFocused();
  await keyboard.type('LIGHTHOU');
  await expect(app.page.locator('mark')).toHaveText('lighthouse');
  await expectAccessible(app, 'search');
  await app.page.locator('mark').dblclick();
  await app.page.locator('mark[aria-current=true]').waitFor();
  await app.button('Edit').click();
  const sheet = (await app.page.getByAltText('The finished page').boundingBox())!;
  const mark = (await app.page.locator('mark').boundingBox())!;
  // The word stands in the first line of the third paragraph.
  expect((mark.y - sheet.y) / sheet.height).toBeCloseTo(0.447, 1);
  await expectAccessible(app, 'search-marks');

  await app.menu('copyText');
  await expect.poll(() => app.copiedText()).toContain('Type lighthouse into');

  await keyboard.press('ControlOrMeta+f');
  await app.button('Redact All Hits…').click();
  await app.button('Redact').click();
  await expect(app.page.getByText('No document has these words')).toBeVisible();
  await app.page.getByRole('searchbox').fill('');
  await app.page.getByRole('row', { name: 'Flatleaf' }).dblclick();

  await app.cells.first().dblclick();
  await app.page.getByRole('radio', { name: 'Redact' }).click();
  await app.button('Remove box 1').waitFor();
  await mouse.move(sheet.x + 0.08 * sheet.width, sheet.y + 0.07 * sheet.height);
  await mouse.down();
  await mouse.move(sheet.x + 0.7 * sheet.width, sheet.y + 0.13 * sheet.height, { steps: 3 });
  await mouse.up();
  await app.button('Remove box 2').waitFor();
  await app.button('Add a Box').click();
  await keyboard.press('Shift+ArrowDown');
  await keyboard.press('Enter');
  await app.button('Remove box 3').click();
  await expect(app.button('Remove box 2')).toBeVisible();
  await expect(app.button('Remove box 3')).toBeHidden();
  await expectAccessible(app, 'redact');

  await app.button('Rotate Right').click();
  await app.button('Rotate Left').click();
  await app.button('Make Permanent…').click();
  await app.button('Erase').click();
  await app.page.getByText('is erased from the library').waitFor();

  const out = join(tempFolder(), 'out.pdf');
  await app.willSave(out);
  await keyboard.press('ControlOrMeta+e');
  await app.button('Export…').click();
  await app.button('Show in Folder').waitFor({ timeout: 200_000 });
  const text = TEXT_READERS.poppler(out);
  expect(text).toContain('Move a corner');
  expect(text).not.toMatch(/lighthouse|Welcome/);
  // The document had named itself from what is now covered.
  expect(String(run('pdfinfo', out))).not.toMatch(/^Title: +Flatleaf$/m);
  await app.close();
  expect(filesHolding(app.dataDir, 'lighthouse', 'Welcome to')).toEqual([]);
});

test('the export dialog offers the selection, refuses PDF/A with a password, and overwrites nothing unasked', async ({
  launch,
}) => {
  const app = await launch({ args: [await typedPdf(['Alpha', 'Bravo', 'Charlie'])] });
  const folder = tempFolder();
  await app.settled(3);
  await app.cells.nth(1).click();
  await app.button('Export').click();
  await app.page.getByRole('combobox', { name: 'Pages' }).selectOption('The 1 selected');
  await expect(app.page.getByText(/1 page, about \d+ kB/)).toBeVisible();
  await app.page.getByRole('switch', { name: 'Protect with a password' }).click();
  await app.page.getByPlaceholder('Password').fill('pässword');
  await expectAccessible(app, 'export');
  await app.page.getByRole('switch', { name: 'PDF/A' }).click();
  await expect(app.page.getByRole('alert')).toContainText('PDF/A forbids encryption');
  await expect(app.button('Export…')).toBeDisabled();
  await app.page.getByRole('switch', { name: 'PDF/A' }).click();
  await app.willSave(join(folder, 'locked.pdf'));
  await app.button('Export…').click();
  await app.page.getByText('Exported locked.pdf').waitFor();
  expect(TEXT_READERS.mupdf(join(folder, 'locked.pdf'), 'pässword')).toBe('Bravo');

  writeFileSync(join(folder, 'page-2.png'), 'mine');
  await app.willSave(join(folder, 'page'));
  await app.button('Export').click();
  await app.page.getByRole('radio', { name: 'PNG' }).click();
  await app.button('Export…').click();
  await app.page.getByText('Exported 3 files').waitFor();
  expect(readdirSync(folder).sort()).toEqual(['locked.pdf', 'page-1.png', 'page-2-2.png', 'page-2.png', 'page-3.png']);
  expect(readFileSync(join(folder, 'page-2.png'), 'utf8')).toBe('mine');

  await app.button('Export').click();
  await expect(app.page.getByRole('radio', { name: 'PNG' })).toBeChecked();
  await app.close();
  for (const name of ['settings.json', 'flatleaf.log', 'library.sqlite'])
    expect(readFileSync(join(app.dataDir, name)).includes('pässword')).toBe(false);
});

test('a long export can be cancelled, and leaves no file', async ({ launch }) => {
  const app = await launch({ args: [await typedPdf(Array.from({ length: 200 }, (_, index) => `Page ${index}`))] });
  const folder = tempFolder();
  await app.cells.first().waitFor();
  await app.willSave(join(folder, 'long.tif'));
  await app.button('Export').click();
  await app.page.getByRole('radio', { name: 'TIFF' }).click();
  await app.button('Export…').click();
  const progress = app.page.getByRole('progressbar', { name: 'Exporting' });
  await expect(progress).toHaveAttribute('aria-valuemax', '200', { timeout: 200_000 });
  await app.button('Cancel').click();
  await expect(progress).toBeHidden();
  expect(readdirSync(folder)).toEqual([]);
});
