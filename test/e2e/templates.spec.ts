import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { encodePng } from '#electron/formats/png/write';
import { fieldBounds, type Field } from '#shared/forms/fields';
import { bounds, boxCorners, type Box, type Size } from '#shared/maths/geometry';
import type { App } from '../support/app';
import { drawTextSheet, photograph } from '../support/drawing';
import { expect, expectAccessible, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { drawForm, drift, photographForm } from '../support/forms';

test.use({ readsText: false });

const folder = tempFolder();
const path = (name: string) => join(folder, name);
let form: Awaited<ReturnType<typeof drawForm>>;
let first: ReturnType<typeof photographForm>;

test.beforeAll(async () => {
  form = await drawForm();
  writeFileSync(path('Survey.png'), encodePng(form.sheet));
  writeFileSync(path('Survey.json'), JSON.stringify({ version: 1, image: 'Survey.png', fields: form.fields }));
  first = photographForm(
    (await drawForm({ answers: { name: 'Order 4821', agreed: true, marks: ['A', 'aC', 'B', 'D'] } })).sheet,
  );
  const second = photographForm((await drawForm({ answers: { name: 'Order 77', marks: ['D', 'B', 'B'] } })).sheet, {
    tilt: [8, -5, 182],
  });
  writeFileSync(path('first.jpg'), encodeJpeg(first.photo, 85));
  writeFileSync(path('second.jpg'), encodeJpeg(second.photo, 85));
  writeFileSync(path('letter.jpg'), encodeJpeg(photograph((await drawTextSheet(3)).sheet).photo, 85));
});

async function addTemplate(app: App, file: string) {
  await app.menu('showTemplates');
  await app.willOpen(path(file));
  await app.button('Add Template…').click();
  await expect(app.page.getByRole('img', { name: 'The template' })).toBeVisible();
}

async function dragAround(app: App, [x, y, width, height]: Box, picture: Size) {
  const shown = (await app.page.getByRole('img', { name: 'The template' }).boundingBox())!;
  const scale = shown.width / picture.width;
  await app.page.mouse.move(shown.x + x * scale, shown.y + y * scale);
  await app.page.mouse.down();
  await app.page.mouse.move(shown.x + (x + width) * scale, shown.y + (y + height) * scale, { steps: 3 });
  await app.page.mouse.up();
}

const savedFields = async (app: App) => (await app.api.listTemplates())[0].fields;
const closeTo = (box: Box) => box.map((number) => expect.closeTo(number, -0.8));

test('draws fields by mouse and keyboard, and exports a template that can be imported again', async ({ launch }) => {
  const app = await launch();
  const { page } = app;
  await app.menu('showTemplates');
  await expect(page.getByText('No templates yet')).toBeVisible();
  await addTemplate(app, 'Survey.png');
  await expect(page.getByText('Found 15 fields.')).toBeVisible();
  await app.button('Discard').click();

  await dragAround(app, fieldBounds(form.fields[0]), form.sheet);
  await page.getByLabel('Name', { exact: true }).fill('=who');
  await page.keyboard.press('Enter');
  await expect
    .poll(() => savedFields(app))
    .toEqual([{ name: '=who', type: 'text', box: closeTo(fieldBounds(form.fields[0])) }]);

  const questions = form.fields.filter((field) => field.type === 'choice');
  await page.getByRole('radio', { name: 'Bubbles', exact: true }).click();
  await dragAround(app, bounds(questions.map(fieldBounds).flatMap(boxCorners)), form.sheet);
  await page.getByLabel('Questions', { exact: true }).fill('12');
  await expectAccessible(app, 'template-grid');
  await app.button('Add 12 Questions').click();
  await expect
    .poll(async () => (await savedFields(app)).slice(1))
    .toEqual(
      questions.map((field) => ({
        ...field,
        options: field.options.map(({ value, box }) => ({ value, box: closeTo(box) })),
      })),
    );

  await page.getByLabel('Name', { exact: true }).fill('q2');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('alert').filter({ hasText: 'used by another field' })).toBeVisible();
  await expectAccessible(app, 'template-fields');

  await page.getByRole('radio', { name: 'Checkbox', exact: true }).click();
  await app.button('Add Checkbox').press('Enter');
  const lastBox = async () => fieldBounds((await savedFields(app)).at(-1) as Field);
  await expect.poll(async () => (await savedFields(app)).length).toBe(14);
  const [x, , , height] = await lastBox();
  await page.keyboard.press('ArrowRight');
  await page.keyboard.press('Shift+ArrowDown');
  await expect.poll(async () => (await lastBox())[3]).toBeGreaterThan(height);
  expect((await lastBox())[0]).toBeGreaterThan(x);
  await page.keyboard.press('Delete');
  await expect(page.getByRole('heading', { name: '13 fields' })).toBeVisible();
  await page.keyboard.press('ControlOrMeta+Z');
  await expect(page.getByRole('heading', { name: '14 fields' })).toBeVisible();

  await page.getByLabel('Template name').fill('<b>Harbour</b> survey');
  await app.button('Back to all templates').click();
  // Some save dialogs leave the extension off.
  await app.willSave(path('exported'));
  await app.button('Export “<b>Harbour</b> survey”').click();
  await expect(page.getByText(/^Exported/)).toBeVisible();
  await addTemplate(app, 'exported.json');
  const [original, copy] = await app.api.listTemplates();
  expect(copy).toEqual({ ...original, id: copy.id });
  await app.button('Back to all templates').click();
  await expect(page.locator('li img')).toHaveCount(2);
  await expectAccessible(app, 'templates');
});

test('aligns pages as they arrive, and exports their answers with corrections', async ({ launch }) => {
  const app = await launch({ args: [path('first.jpg')] });
  const { page } = app;
  const [{ documentId }] = await app.settled(1);
  const { title } = (await app.documents())[0];
  await addTemplate(app, 'Survey.json');
  await app.openDocument(title);
  await app.menu('alignToTemplate');
  await app.button('Align').click();
  await expect(page.getByText('Aligned 1 page.')).toBeVisible();

  await app.willOpen(path('letter.jpg'), path('second.jpg'));
  await app.menu('addFiles');
  expect((await app.settled(3)).map(({ recipe }) => recipe.alignment !== null)).toEqual([true, false, true]);
  await expect(app.cells.nth(1)).toContainText('Not aligned');

  await app.menu('answers');
  const rows = page.getByRole('grid', { name: 'Answers' }).getByRole('row');
  await expect(rows).toContainText(['q12', 'Order 4821', 'Not aligned', 'Order 77']);
  await app.button('1 to Check').click();
  await expect(page.getByRole('heading', { name: 'q2' })).toBeVisible();
  await expect(page.getByRole('img', { name: 'This field on the page' })).toBeVisible();
  await expectAccessible(app, 'answers');
  await page.keyboard.press('Enter');
  await page.keyboard.press('Space');
  await expect(rows.nth(1)).toContainText('A; C');
  await expect(app.button('1 to Check')).toBeHidden();

  for (const key of ['Escape', 'ArrowDown', 'ArrowDown', 'Home', 'ArrowRight', 'Enter']) await page.keyboard.press(key);
  await page.getByRole('textbox', { name: 'Answer' }).fill('=77');
  await page.keyboard.press('Enter');
  await expect(rows.nth(3)).toContainText('=77');

  await app.willSave(path('answers.csv'));
  await app.button('Export CSV').click();
  await expect(page.getByText('Exported 3 rows.')).toBeVisible();
  const [, one, two, three] = readFileSync(path('answers.csv'), 'utf8').split('\r\n');
  expect(one).toMatch(/^first.jpg,1,Survey,Order 4821,TRUE,.*1-signature.png,A,"A; C",B,D,+$/);
  expect(two).toContain('Not aligned');
  expect(three).toContain("Survey,'=77,FALSE");

  await app.menu('showTemplates');
  await app.button('Delete “Survey”').click();
  await app.button('Delete').click();
  await expect(page.getByText('No templates yet')).toBeVisible();
  const [kept] = await app.api.listPages(documentId);
  expect(drift(kept.recipe.alignment!, first.points)).toBeLessThan(0.1);
});

test('makes a template of a page, inspects a match, and aligns a refused page by hand', async ({ launch }) => {
  const app = await launch({ args: [path('second.jpg'), path('first.jpg'), path('letter.jpg')] });
  const { page } = app;
  const [{ documentId }] = await app.settled(3);
  const { title } = (await app.documents())[0];
  await app.cells.first().click();
  await app.menu('saveAsTemplate');
  await expect(page.getByLabel('Template name')).toHaveValue(title);

  await app.openDocument(title);
  await app.cells.nth(1).dblclick();
  await app.menu('formTool');
  await app.button('Align').click();
  await expect(page.getByRole('img', { name: 'The template, laid over the page' })).toBeVisible();
  await page.getByRole('slider', { name: 'Template opacity' }).press('End');
  await expect(page.getByRole('img', { name: 'The template, laid over the page' })).toHaveCSS('opacity', '1');
  await page.getByRole('radio', { name: 'Difference' }).click();
  await expect(page.getByRole('img', { name: 'The finished page' })).toHaveAttribute('aria-busy', 'false');
  await expectAccessible(app, 'form-difference');
  await page.getByRole('radio', { name: 'Matches' }).click();
  await expect(page.getByText(/\d\d+ inliers/)).toBeVisible();
  await expect(page.getByRole('img', { name: 'The original' })).toBeVisible();
  await expectAccessible(app, 'form-matches');

  await app.menu('nextPage');
  await app.button('Align').click();
  await expect(page.getByRole('heading', { name: 'Not aligned' })).toBeVisible();
  await app.button('By Hand').click();
  await expect(app.button('Point 1 on the page')).toBeFocused();
  await page.keyboard.press('Shift+ArrowRight');
  await expect(page.getByRole('img', { name: 'The original' })).toBeVisible();
  await expectAccessible(app, 'form-by-hand');
  await app.button('Align').click();
  await expect(page.getByRole('heading', { name: 'Aligned', exact: true })).toBeVisible();
  expect((await app.api.listPages(documentId))[2]).toMatchObject({
    refusal: null,
    recipe: { alignment: { mesh: null } },
  });
});
