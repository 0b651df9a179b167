import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { encodePng } from '#electron/formats/png/write';
import { expect, expectAccessible, test } from '../support/e2e';
import { drawExam, heavier, type Exam } from '../support/exam';
import { tempFolder } from '../support/folders';
import { TEXT_READERS } from '../support/readers';

test.use({ readsText: false });

const folder = tempFolder();
const path = (name: string) => join(folder, name);

const SHEETS: Record<string, Exam> = {
  teacher: { version: 'A', marks: ['A', 'B', 'C', 'D'] },
  ann: { candidate: '0417', version: 'A', marks: ['A', 'B', 'CD', 'E'] },
  bob: { candidate: '2290', version: 'B', marks: ['E', 'C', 'A'] },
  blank2: { page: 2 },
  ann2: { page: 2, marks: ['E'] },
};

test.beforeAll(async () => {
  for (const [name, exam] of Object.entries(SHEETS))
    writeFileSync(path(`${name}.png`), encodePng(heavier((await drawExam(exam)).sheet)));
});

test('makes a template of filled sheets, scores them by one, and keeps the key across a quit', async ({ launch }) => {
  const app = await launch({ args: ['teacher', 'ann', 'bob'].map((name) => path(`${name}.png`)) });
  const { page } = app;
  await app.settled(3);
  const { title } = (await app.documents())[0];
  await app.cells.first().click();
  await page.keyboard.press('ControlOrMeta+A');
  await app.menu('saveAsTemplate');
  await expect(page.getByText('Found 25 fields.')).toBeVisible({ timeout: 90_000 });
  expect((await app.api.listTemplates())[0].fields).toEqual([]);
  await expectAccessible(app, 'template-proposal');
  await app.button('Accept').press('Enter');
  await expect.poll(async () => (await app.api.listTemplates())[0].fields.length).toBe(25);

  await app.openDocument(title);
  await app.menu('alignToTemplate');
  await app.button('Align').click();
  await app.button('Show Answers').first().click();
  const rows = page.getByRole('grid', { name: 'Answers' }).getByRole('row');
  await expect(rows).toContainText(['Candidate', '1', '0417', '2290']);
  await app.menu('useAsKey');
  await page.getByLabel('Points off for a wrong one').fill('0.5');
  await page.getByLabel('Version given by').selectOption('Version');
  await expect(page.getByText('Out of 4, for 4 answers')).toBeVisible();
  await expectAccessible(app, 'key-dialog');
  await app.button('Use as Key').click();
  await expect(rows.nth(2)).toContainText('1 / 4');

  await app.button('1 to Check').click();
  await expect(page.getByText('There is more than one answer here.')).toBeVisible();
  await expectAccessible(app, 'answers-scored');
  await page.getByRole('checkbox', { name: 'D', exact: true }).click();
  await expect(rows.nth(2)).toContainText('2.5 / 4');
  await rows.nth(3).getByRole('rowheader').click();
  await expect(page.getByText('It is not scored: the key has no version "B".')).toBeVisible();

  writeFileSync(path('key.csv'), 'Question;Answer\n1;A\n2;B|C');
  await app.willOpen(path('key.csv'));
  await app.menu('openKey');
  await expect(rows.nth(3)).toContainText('1 / 2');
  await app.menu('undo');
  await expect(rows.nth(2)).toContainText('2.5 / 4');

  writeFileSync(path('class.csv'), 'Name,Number\nAnn Lee,0417\nBob Roy,2291\nCy Dunn,3001');
  await app.willOpen(path('class.csv'));
  await app.button('Class List…').click();
  await expect(page.getByText('No sheet for Cy Dunn (3001).')).toBeVisible();
  await app.button('1 to Check').click();
  await expect(page.getByText('do not settle who this is')).toBeVisible();
  await expect(page.getByRole('img', { name: 'Candidate' })).toBeVisible();
  await expectAccessible(app, 'answers-pupil');
  await page.keyboard.press('y');
  await expect(app.button('1 to Check')).toBeHidden();
  await rows.nth(2).getByRole('gridcell', { name: '0417' }).dblclick();
  await page.getByRole('textbox', { name: 'Answer' }).fill('30x1');
  await page.keyboard.press('Enter');
  await expect(page.getByText('Column 3 has no “x”.')).toBeVisible();
  await page.getByRole('textbox', { name: 'Answer' }).fill('3001');
  await page.keyboard.press('Enter');
  await expect(rows.nth(2)).toContainText('Cy Dunn');
  await expectAccessible(app, 'answers-joined');
  await app.menu('undo');
  await expect(rows.nth(2)).toContainText('Ann Lee');

  await app.close();
  const again = await launch({ dataDir: app.dataDir });
  await again.willSave(path('marked.pdf'));
  await again.button('Marked Sheets…').click();
  await expect(again.page.getByText('Exported the marked sheets.')).toBeVisible();
  expect(TEXT_READERS.poppler(path('marked.pdf'))).toMatch(/^2.5 \/ 4\s+Not scored$/);
  await again.willSave(path('questions.csv'));
  await again.menu('exportQuestions');
  await expect(again.page.getByText('Exported 4 questions.')).toBeVisible();
  expect(readFileSync(path('questions.csv'), 'utf8')).toContain('q4,A,D,0,1,0,0');
  await again.willSave(path('grades.csv'));
  await again.button('Gradebook…').click();
  await expect(again.page.getByText('Exported the scores of 3 pupils.')).toBeVisible();
  expect(readFileSync(path('grades.csv'), 'utf8')).toMatch(
    /Ann Lee,0417,2.5,4,\r\nBob Roy,2291,,,.*Not scored.*\r\nCy Dunn,3001,,,No sheet/,
  );
});

test('joins two templates into one form, and flags a copy that lacks a page', async ({ launch }) => {
  const app = await launch({ args: ['bob', 'ann', 'ann2'].map((name) => path(`${name}.png`)) });
  const { page } = app;
  await app.settled(3);
  const { title } = (await app.documents())[0];
  for (const [name, exam] of Object.entries({ teacher: {}, blank2: SHEETS.blank2 })) {
    const { fields } = await drawExam(exam);
    writeFileSync(path(`${name}.json`), JSON.stringify({ version: 1, image: `${name}.png`, fields }));
    await app.menu('showTemplates');
    await app.willOpen(path(`${name}.json`));
    await app.button('Add Template…').click();
    await expect(page.getByLabel('Template name')).toHaveValue(name);
  }
  await page.getByLabel('Page after').selectOption('teacher');

  await app.openDocument(title);
  await app.menu('alignToTemplate');
  await expect(page.getByText('2 pages, 46 fields')).toBeVisible();
  await app.button('Align').click();
  await expect(page.getByText('Aligned 3 pages.')).toBeVisible();
  await app.menu('answers');
  await expect(page.getByRole('rowheader')).toContainText(['needs a look', '2, 3']);
  await expect(page.getByText('It is incomplete: page 2 of the form is missing.')).toBeVisible();
});
