import { join } from 'node:path';
import { encodePng } from '#electron/formats/png/write';
import type { PageChange } from '#electron/library/page-row';
import { boxCorners } from '#shared/maths/geometry';
import type { App } from '../support/app';
import { LEAF, SPREAD } from '../support/book';
import { drawCard } from '../support/cards';
import { photograph } from '../support/drawing';
import { expect, expectAccessible, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { changePage, freshLibrary } from '../support/library';
import { fileOf, FORM, GUIDE, RECEIPT } from '../support/photos';

test.use({ readsText: false });

/** Closes the app, and gives its pages these findings. Which pictures deserve them is for the engine's tests. */
async function withFindings(app: App, findings: PageChange[]) {
  const pages = await app.settled(findings.length);
  await app.close();
  using library = await freshLibrary(app.dataDir);
  for (const [index, { id }] of pages.entries()) changePage(library, id, { review: [], ...findings[index] });
  return { dataDir: app.dataDir };
}

test('doubts are told in words, marked in place, counted at export, and checked off for good', async ({ launch }) => {
  const glare = { reason: 'glare', places: [boxCorners([600, 700, 300, 200])] } as const;
  const saved = await withFindings(await launch({ args: [GUIDE, RECEIPT, FORM] }), [
    {
      review: [
        { ...glare, places: [...glare.places] },
        { reason: 'cut-off', places: [] },
      ],
    },
    {},
    { review: [{ reason: 'blurred', places: [] }] },
  ]);
  const app = await launch(saved);
  const { keyboard } = app.page;
  await expect(app.cells).toContainText(['Glare', '2', 'Blurred']);
  await expectAccessible(app, 'review-grid');

  await app.willSave(join(tempFolder(), 'out.png'));
  await app.button('Export').click();
  await app.page.getByRole('radio', { name: 'PNG' }).click();
  await app.button('Export…').click();
  await app.page.getByText('Exported 3 files. 2 pages are unchecked.').waitFor();
  await app.button('Export').click();
  await expect(app.page.getByRole('dialog')).toContainText('2 pages are unchecked');
  await expectAccessible(app, 'review-export');
  await app.button('Check').click();

  const note = app.page.getByRole('group', { name: 'To check' }).getByRole('listitem');
  await expect(note).toHaveText(['Glare may hide some print.', 'Some print may be cut off.']);
  const mark = app.page.getByRole('img', { name: 'Places to check' }).locator('polygon').last();
  const original = (await app.page.getByAltText('The original').boundingBox())!;
  const { x, width } = (await mark.boundingBox())!;
  const [{ info }] = await app.api.listPages(1);
  expect((x + width / 2 - original.x) / original.width).toBeCloseTo(750 / info.width, 2);
  await expectAccessible(app, 'review-crop');
  await keyboard.press('2');
  await app.page.getByAltText('The finished page').waitFor();
  await expect(mark).toBeVisible();
  await expectAccessible(app, 'review-clean');

  // Neither looking at a page nor turning it settles a doubt.
  await app.button('Rotate Right').click();
  await keyboard.press('n');
  await expect(note).toHaveText(['The print is too blurred to read.']);
  await app.resize(900, 600);
  await app.button('Top-left corner').waitFor();
  await expectAccessible(app, 'crop-small');
  await app.button('Mark as Checked').click();
  await expect(app.page.getByText('Page 1 of 3')).toBeVisible();
  await keyboard.press('y');
  await expect(app.page.getByText('Every page is checked.')).toBeVisible();
  await expect(mark).toBeHidden();
  await keyboard.press('ControlOrMeta+z');
  await expect(note).toHaveCount(2);
  await keyboard.press('Escape');
  await app.close();

  const again = await launch(saved);
  await expect(again.button('1 to check')).toBeVisible();
  await expect(again.cells).toHaveText([/Glare/, /^\s*2\s*$/, /^\s*3\s*$/]);
  await expectAccessible(again, 'grid-small');
});

test('one click splits all the spreads of an open book, and fingers have a switch', async ({ launch }) => {
  const files = [fileOf('cover.jpg', LEAF), fileOf('2-3.jpg', SPREAD), fileOf('4-5.jpg', SPREAD)];
  const findings = [false, true, true].map((isSpread) => ({ isSpread }));
  const app = await launch(await withFindings(await launch({ args: files }), findings));
  await expect(app.cells.nth(1)).toContainText('Open book');
  await expectAccessible(app, 'open-book');
  await app.button('Split 2 Spreads').click();
  const halves = (await app.settled(5)).map(({ recipe }) => recipe.half);
  expect(halves).toEqual([null, 'left', 'right', 'left', 'right']);
  await expect(app.button(/^Split/)).toBeHidden();
  await app.button('Undo').click();
  await expect(app.cells).toHaveCount(3);
  await expect(app.button('Split 2 Spreads')).toBeVisible();

  await app.cells.first().dblclick();
  await app.page.getByRole('radio', { name: 'Clean' }).click();
  const recipe = async () => (await app.api.listPages(1))[0].recipe;
  for (let flips = 0; flips < 2; flips++) {
    const fingers = !(await recipe()).fingers;
    await app.page.getByRole('switch', { name: 'Remove fingers' }).click();
    await expect.poll(recipe).toMatchObject({ fingers });
    await app.api.setLook({ ids: [1], look: { contrast: flips / 10 } });
    expect(await recipe()).toMatchObject({ fingers });
  }
});

test('the Clean tool says what an older page is taken for, and a person can overrule that', async ({ launch }) => {
  const first = await launch({ args: [fileOf('card.png', encodePng(photograph(await drawCard()).photo))] });
  const [planned] = await first.settled(1);
  const app = await launch(await withFindings(first, [{ recipe: { ...planned.recipe, kind: 'sheet' } }]));
  await app.cells.first().dblclick();
  await app.page.getByRole('radio', { name: 'Clean' }).click();
  const treatAs = app.page.getByRole('combobox', { name: 'Treat as' });
  const recipe = async () => (await app.api.listPages(1))[0].recipe;
  await expect(treatAs).toHaveValue('card');
  await expectAccessible(app, 'clean-card');

  await treatAs.selectOption('sheet');
  await expect.poll(recipe).toMatchObject({ kind: 'sheet', isKindChosen: true });
  await expect(app.page.getByText('The paper goes white.')).toBeVisible();
  await expectAccessible(app, 'clean-card-as-paper');
  await expect(app.page.getByText('Some print may have been lost in cleaning.')).toBeVisible();
  await treatAs.blur();
  await app.page.keyboard.press('ControlOrMeta+z');
  await expect.poll(recipe).toMatchObject({ isKindChosen: false });
  await expect(treatAs).toHaveValue('card');
});
