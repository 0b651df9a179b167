import { encodePng } from '#electron/formats/png/write';
import type { App } from '../support/app';
import { BACK_DPI, drawBack, writing } from '../support/backs';
import { expect, expectAccessible, test } from '../support/e2e';
import { fileOf, GUIDE, typedPdf } from '../support/photos';

test.use({ readsText: false });

const FIVE = ['Alpha', 'Bravo', 'Charlie', 'Delta', 'Echo'];

/** The ids of the pages on screen, which for a first import are their first page numbers. */
function expectOrder(app: App, ids: number[]) {
  return expect
    .poll(() => app.cells.evaluateAll((cells) => cells.map(({ id }) => Number(id.replace('page-', '')))))
    .toEqual(ids);
}

test('pages are selected, reordered, duplicated and deleted by mouse and by keyboard, and each step undoes', async ({
  launch,
}) => {
  const app = await launch({ args: [await typedPdf(FIVE)] });
  const { keyboard, mouse } = app.page;
  await app.settled(5);

  await app.cells.nth(1).click();
  await app.cells.nth(2).click({ modifiers: ['Shift'] });
  await expect(app.page.getByText('2 of 5 selected')).toBeVisible();
  const first = (await app.cells.first().boundingBox())!;
  await app.cells.nth(2).hover();
  await mouse.down();
  await mouse.move(first.x + 10, first.y + 100, { steps: 5 });
  await expectAccessible(app, 'grid-dragging');
  await mouse.up();
  await expectOrder(app, [2, 3, 1, 4, 5]);

  await keyboard.press('Alt+ArrowRight');
  await expectOrder(app, [1, 2, 3, 4, 5]);
  await keyboard.press('End');
  await keyboard.press('ControlOrMeta+d');
  await expectOrder(app, [1, 2, 3, 4, 5, 6]);
  await expect(app.cells.last()).toContainText('Same as 5?');
  await keyboard.press('Home');
  await keyboard.press('Delete');
  await expectOrder(app, [2, 3, 4, 5, 6]);
  await app.menu('reverse');
  await expectOrder(app, [6, 5, 4, 3, 2]);

  for (let step = 0; step < 4; step++) await keyboard.press('ControlOrMeta+z');
  await expectOrder(app, [2, 3, 1, 4, 5]);
  await keyboard.press('ControlOrMeta+Shift+z');
  await expectOrder(app, [1, 2, 3, 4, 5]);

  await app.cells.nth(1).click({ button: 'right' });
  await expectAccessible(app, 'context-menu');
  await app.page.getByRole('menuitem', { name: 'Rotate Right' }).click();
  await expect
    .poll(async () => (await app.api.listPages(1)).map(({ recipe }) => recipe.turns))
    .toEqual([0, 1, 0, 0, 0]);

  await app.willOpen(await typedPdf(['']));
  await app.menu('insertFiles');
  await expectOrder(app, [1, 7, 2, 3, 4, 5]);
  await expect(app.cells.nth(1)).toContainText('Looks blank');
});

test('documents are renamed, split, fed by dragging, merged, trashed and restored', async ({ launch }) => {
  const app = await launch({ args: [await typedPdf(FIVE)] });
  const { keyboard, mouse } = app.page;
  const documents = app.page.getByRole('listbox', { name: 'Documents' }).getByRole('option');
  await app.settled(5);

  await app.cells.nth(3).click();
  await keyboard.press('F2');
  await keyboard.type('Wind and weather 1');
  await keyboard.press('Enter');
  await expect(documents).toContainText(['Wind and weather 1']);
  await app.menu('splitDocument');
  await expectOrder(app, [4, 5]);

  await app.cells.first().hover();
  await mouse.down();
  await documents.last().hover();
  await mouse.up();
  await expect(documents).toContainText(['1 page', '4 pages']);

  await app.button('More for this document').click();
  await app.page.getByRole('menuitem', { name: 'Merge into Document' }).click();
  await expect(app.page.getByRole('radio', { name: 'Wind and weather 1' })).toBeFocused();
  await expectAccessible(app, 'choice');
  await keyboard.press('Enter');
  await expectOrder(app, [1, 2, 3, 4, 5]);

  await app.menu('interleave');
  await app.button('Interleave').click();
  await expectOrder(app, [1, 5, 2, 4, 3]);

  await app.menu('trashDocument');
  await expect(documents).toHaveCount(0);
  await app.button('Trash').click();
  await app.button('Restore').waitFor();
  await expectAccessible(app, 'trash');
  await app.button('Restore').click();
  await app.button('Library').click();
  await app.page.getByRole('row', { name: 'Wind and weather 1' }).dblclick();
  await expectOrder(app, [1, 5, 2, 4, 3]);

  await app.cells.first().click();
  await app.button('Move to Trash').click();
  await app.button('Trash').click();
  await app.button('Empty Trash…').click();
  await app.button('Erase').click();
  await expect(app.page.getByText('The trash is empty')).toBeVisible();
  expect(await app.documents()).toMatchObject([{ pages: 4 }]);
});

test('new pages can be flattened by OpenCV, and blank ones go to the trash, from where undo brings them', async ({
  launch,
}) => {
  const app = await launch();
  await app.button('Settings').click();
  await app.page.getByRole('radio', { name: 'New Pages' }).click();
  await app.page.getByLabel('Leave out blank pages').press('Space');
  await app.page.getByLabel('Find and flatten with').selectOption('opencv');
  await app.button('Done').click();

  const backs = [{ showThrough: 0.1 }, { draw: writing('Paid in cash', 25, 10) }].map(async (back, index) =>
    fileOf(`back ${index}.png`, encodePng(await drawBack(back), BACK_DPI)),
  );
  await app.willOpen(GUIDE, ...(await Promise.all(backs)));
  await app.page.getByRole('button', { name: 'Open files' }).click();
  await app.page.getByRole('radio', { name: 'One document' }).click();
  await app.button('Add').click();
  await expect(app.page.getByText('One blank page is in the trash.')).toBeVisible();
  await expectOrder(app, [1, 3]);
  await expectAccessible(app, 'blank-left-out');
  expect((await app.settled(2))[0].recipe.warper).toBe('opencv');
  await app.page.keyboard.press('ControlOrMeta+z');
  await expectOrder(app, [1, 2, 3]);
});

test('settings, the window and the last view come back after a restart', async ({ launch }) => {
  const first = await launch();
  await expectAccessible(first, 'welcome');
  await first.page.keyboard.press('ControlOrMeta+/');
  await first.page.getByRole('dialog', { name: 'Keyboard Shortcuts' }).waitFor();
  await expectAccessible(first, 'shortcuts');
  await first.page.keyboard.press('Escape');

  await first.button('Settings').click();
  await first.page.getByLabel('Appearance').selectOption('Dark');
  await expectAccessible(first, 'settings');
  await first.page.getByRole('radio', { name: 'New Pages' }).click();
  await first.page.getByLabel('Filter').selectOption('Black & white');
  await expectAccessible(first, 'settings-pages');
  await first.button('Done').click();

  await first.willOpen(GUIDE);
  await first.page.getByRole('button', { name: 'Open files' }).click();
  expect((await first.settled(1))[0].recipe.filter).toBe('bw');
  await first.cells.first().dblclick();
  await first.page.getByRole('radio', { name: 'Redact' }).click();
  await first.resize(1000, 700);
  await first.close();

  const app = await launch({ dataDir: first.dataDir });
  await expect(app.page.getByRole('radio', { name: 'Redact' })).toBeChecked();
  const restored = await app.electron.evaluate(({ BrowserWindow, nativeTheme }) => [
    BrowserWindow.getAllWindows()[0].getSize(),
    nativeTheme.themeSource,
  ]);
  expect(restored).toEqual([[1000, 700], 'dark']);
});
