import { degrees, PDFDocument } from 'pdf-lib';
import { expect, test } from 'vitest';
import { findFields } from '#electron/engine/forms/find/index';
import { withUniqueNames } from '#electron/engine/forms/find/names';
import { encodePng } from '#electron/formats/png/write';
import { Copies } from '#electron/forms/copies';
import { boxesOf, fieldsSchema, withBoxes, type Field } from '#shared/forms/fields';
import { centreOf, contains } from '#shared/maths/geometry';
import { drawTextSheet } from '../../support/drawing';
import { localEngine, sourceOf } from '../../support/engine';
import { drawExam, heavier } from '../../support/exam';
import { drawForm, photographForm } from '../../support/forms';

/** Within three pixels. */
const roughly = (field: Field) => withBoxes(field, (box) => box.map((side) => expect.closeTo(side, -0.8)) as never);

test('finds lettered bubbles, and names them, joins them and numbers them as they are printed', async () => {
  const { sheet, fields } = await drawExam({ code: 'Sheet 17' });
  const found = await findFields(heavier(sheet));
  expect(fieldsSchema.parse(found).filter(({ type }) => type === 'choice')).toMatchObject(
    fields.filter(({ type }) => type === 'choice').map(roughly),
  );
  expect(found.filter(({ type }) => type !== 'choice')).toMatchObject([{ type: 'barcode' }]);
});

test('finds a box, a checkbox, a line and bare bubbles, each under the words beside it', async () => {
  const { sheet, fields } = await drawForm();
  const found = await findFields(sheet);
  expect(found.map(({ name, type }) => `${name} ${type}`)).toEqual([
    'Name text',
    'I agree to take part checkbox',
    ...Array.from({ length: 12 }, (_, index) => `q${index + 1} choice`),
    'Signature image',
  ]);
  const centres = found.flatMap(boxesOf).map(centreOf);
  expect(fields.flatMap(boxesOf).filter((box) => !centres.some((centre) => contains(box, centre)))).toEqual([]);
});

test('finds the questions in a photo of the form', async () => {
  const { photo } = photographForm((await drawExam()).sheet, { size: { width: 1800, height: 2400 } });
  const names = (await findFields(photo)).map(({ name }) => name);
  expect(names.filter((name) => /^q\d/.test(name))).toEqual(Array.from({ length: 20 }, (_, index) => `q${index + 1}`));
});

test('proposes nothing on a page of prose', async () => {
  expect(await findFields((await drawTextSheet(2, { heading: 'GOOD ODD DOOR 2000' })).sheet)).toEqual([]);
});

test('a second block that is numbered from 1 goes on from the first', () => {
  const block = (...names: string[]) => names.map((name): Field => ({ name, type: 'choice', options: [] }));
  const named = withUniqueNames([block('', 'Date'), block('q1', 'q2'), block('q1', 'q2')], ['Date']);
  expect(named.map(({ name }) => name)).toEqual(['q3', 'Date 2', 'q1', 'q2', 'q4', 'q5']);
});

test("takes a PDF's own fields as they are, on a page that is turned", async () => {
  const pdf = await PDFDocument.create();
  const page = pdf.addPage([720, 360]);
  const form = pdf.getForm();
  const at = (x: number, width = 18) => ({ x, y: 36, width, height: 18, borderWidth: 0 });
  form.createTextField('Größe').addToPage(page, at(72, 144));
  form.createCheckBox('agreed').addToPage(page, at(288));
  const group = form.createRadioGroup('size');
  ['small', 'large'].forEach((value, index) => group.addOptionToPage(value, page, at(360 + 36 * index)));
  form.createButton('send').addToPage('Send', page, at(500, 60));
  page.setRotation(degrees(90));
  const picture = { name: 'form.pdf', bytes: await pdf.save(), index: 0 };
  expect(await localEngine().run('ownFields', { picture })).toMatchObject([
    { name: 'Größe', type: 'text', box: [150, 300, 75, 600] },
    { name: 'agreed', type: 'checkbox', box: [150, 1200, 75, 75] },
    { name: 'size', type: 'choice', chooseOne: true, options: [{ value: 'small' }, { value: 'large' }] },
  ]);
});

test('a blank made of three filled copies keeps the print, and no mark that one of them lacks', async () => {
  const sheets = await Promise.all(
    ['AAB', 'ABB', 'CBE'].map(async (cycle) => (await drawExam({ marks: Array.from(cycle.repeat(7)) })).sheet),
  );
  const files = [sheets[0], ...sheets.slice(1).map((sheet) => photographForm(sheet).photo)].map((one) =>
    encodePng(one),
  );
  const engine = localEngine(async ({ key }) => files[Number(key)]);
  const copies = (await Copies.of(engine, { name: 'first', bytes: files[0], index: 0 }, {}))!;
  for (const key of ['1', '2']) expect(await copies.add({ key, name: key, index: 0 })).toBe(true);

  const { fields } = await drawExam();
  const picture = { name: 'blank', bytes: await copies.blank(), index: 0 };
  const { blanks } = await engine.run('prepareTemplate', { picture, fields, features: 'orb' });
  expect(blanks.flat().flatMap(({ isBorrowed, box }) => (isBorrowed ? [box] : []))).toEqual([]);
  const found = await findFields(await (await sourceOf(picture.bytes)).pixels());
  expect(found.flatMap(boxesOf)).toHaveLength(40 + 2 + 100);
});
