import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PDFDocument } from 'pdf-lib';
import { expect, test, vi } from 'vitest';
import { alignTo } from '#electron/documents/alignment';
import { correctAnswers, withRecipe } from '#electron/documents/edits';
import { eraseSignature } from '#electron/documents/erasure';
import { changeMarks } from '#electron/documents/marks';
import { redact } from '#electron/documents/redaction';
import { encodePng } from '#electron/formats/png/write';
import { AnswerTable } from '#electron/forms/stored/answers';
import { EXPORT_RESULTS } from '#electron/forms/stored/results';
import { duplicatePages } from '#electron/library/arrange';
import { DERIVED } from '#electron/library/derived';
import { changeDocuments } from '#electron/library/filing';
import { readLibrary } from '#electron/library/open';
import { matchingPages } from '#electron/library/search';
import { EXPORT_FORMATS, type ExportFormat } from '#shared/files/formats';
import { fieldBounds } from '#shared/forms/fields';
import { boxCorners, type Box } from '#shared/maths/geometry';
import { UNWATCHED } from '#shared/work/progress';
import { LEAF, SPREAD } from '../../support/book';
import { sourceOf } from '../../support/engine';
import { filesHolding, tempFolder } from '../../support/folders';
import { drawForm } from '../../support/forms';
import { freshLibrary } from '../../support/library';
import { blocks, signatureMark, textMark } from '../../support/marks';
import { fileOf } from '../../support/photos';
import { innards, shownPage, TEXT_READERS } from '../../support/readers';
import { colourAt } from '../../support/swatches';
import { openWorkbench, type Workbench } from '../../support/workbench';

/** Written in the form's first field, and typed again as its correction. */
const SECRET = 'Zanzibar';
const HOLDS_SECRET = new RegExp(SECRET, 'i');

const { sheet: blank, fields } = await drawForm();
const filled = encodePng((await drawForm({ answers: { name: SECRET, marks: ['B', 'C'] } })).sheet);

const inShares = ([x, y, width, height]: Box): Box => [
  x / blank.width,
  y / blank.height,
  width / blank.width,
  height / blank.height,
];
const [NAME, AGREED, Q1] = ['name', 'agreed', 'q1'].map((name) =>
  inShares(fieldBounds(fields.find((field) => field.name === name)!)),
);
const [MIDDLE_X, MIDDLE_Y] = [NAME[0] + NAME[2] / 8, NAME[1] + NAME[3] / 2];

/** Makes each kind of derived data, and says whether it gives the secret away. A new kind needs an entry here. */
const LEAKS: Record<keyof typeof DERIVED, (app: Workbench, id: number) => Promise<boolean>> = {
  thumbnails: async ({ preparation }, id) => showsField(await preparation.thumbnail(id)),
  async page_texts({ preparation, library }, id) {
    const text = JSON.stringify(await preparation.text(id));
    return HOLDS_SECRET.test(text) || matchingPages(library, SECRET).some((page) => page.id === id);
  },
  async page_answers({ library, engine }, id) {
    const table = new AnswerTable(library, library.pages.get(id).documentId, ['eng']);
    await table.readMissing(engine, UNWATCHED);
    return HOLDS_SECRET.test(JSON.stringify(table.rows().find(({ pages }) => pages[0]?.id === id)));
  },
  page_names: async ({ library }, id) =>
    HOLDS_SECRET.test(library.store.column('SELECT name FROM page_names WHERE page_id = ?', id).join()),
  document_facts: async ({ library }) =>
    HOLDS_SECRET.test(JSON.stringify([library.store.all('SELECT * FROM document_facts'), library.documents.list()])),
};

async function showsField(picture: Uint8Array) {
  return colourAt(await (await sourceOf(picture)).pixels(), MIDDLE_X, NAME[1] + NAME[3] / 6) !== 'black';
}

async function exportLeaks(app: Workbench, documentId: number, format: ExportFormat) {
  const [{ output }] = await app.export(documentId, { format, ocr: format === 'pdf' });
  if (format === 'text') return HOLDS_SECRET.test(readFileSync(output, 'utf8'));
  if (format !== 'pdf') return showsField(readFileSync(output));
  const words = [innards(output), ...Object.values(TEXT_READERS).map((read) => read(output))];
  return HOLDS_SECRET.test(words.join()) || colourAt(shownPage(output), MIDDLE_X, MIDDLE_Y) !== 'black';
}

async function exportTable({ library, engine }: Workbench, documentId: number, output: string) {
  const [table, pages] = [new AnswerTable(library, documentId, ['eng']), library.pages.of(documentId)];
  await EXPORT_RESULTS.csv({ engine, table, pages, output, progress: UNWATCHED });
  return readFileSync(output, 'utf8');
}

/** The names of all the places from which the secret can be had. */
async function leaks(app: Workbench, id: number) {
  const { documentId } = app.library.pages.get(id);
  const found: string[] = [];
  for (const [table, leaks] of Object.entries(LEAKS)) if (await leaks(app, id)) found.push(table);
  for (const format of EXPORT_FORMATS) {
    if (await exportLeaks(app, documentId, format)) found.push(format);
  }
  for (const format of ['csv', 'json']) {
    if (HOLDS_SECRET.test(await exportTable(app, documentId, join(tempFolder(), `a.${format}`)))) found.push(format);
  }
  return found;
}

async function addForm(app: Workbench) {
  const { library, editor } = app;
  const templateId = library.templates.add({ name: 'Survey', ...blank, fields, bytes: encodePng(blank) });
  const documentId = await app.add([fileOf('IMG_0001.png', filled)]);
  await editor.apply('Align', { documentId }, alignTo(library, [templateId]));
  return { documentId, templateId, id: library.pages.idsOf(documentId)[0] };
}

test('every table that belongs to a page or a document is on the list of what a redaction drops', async () => {
  using library = await freshLibrary();
  const tables = library.store.column(
    `SELECT name FROM sqlite_schema WHERE type = 'table'
     AND EXISTS (SELECT 1 FROM pragma_foreign_key_list(name) WHERE "table" IN ('pages', 'documents')) AND name <> 'pages'`,
  );
  expect(tables.toSorted()).toEqual(Object.keys(DERIVED).toSorted());
  expect(Object.keys(LEAKS)).toEqual(Object.keys(DERIVED));
});

test('a planted secret leaves every export and all derived data, and then every byte of the data folder', async () => {
  await using app = await openWorkbench();
  const { library, editor } = app;
  const { documentId, id } = await addForm(app);
  await editor.apply('Correct', [id], correctAnswers([['name', `${SECRET} Jones`]]));
  await editor.apply('Correct', [id], correctAnswers([['q2', ['D']]]));
  // Its first word lies in the field, and its second beside it.
  const typed = textMark(`${SECRET} Road`, [
    NAME[0] + 0.8 * NAME[2],
    NAME[1] + NAME[3] / 4,
    0.42 * NAME[2],
    NAME[3] / 2,
  ]);
  const drawing = blocks([0.1234, 0.2345, 0.3456, 0.4567]);
  const signature = library.signatures.add(drawing);
  await editor.apply(
    'Sign',
    [id],
    changeMarks([typed, signatureMark([NAME[0] + NAME[2] / 2, NAME[1], NAME[2] / 4, NAME[3]], drawing)]),
  );
  await app.preparation.text(id);
  await app.preparation.factsNow(documentId);
  library.store.run('INSERT INTO page_names (page_id, name) VALUES (?, ?)', id, `Letter from ${SECRET}`);
  const sender = { value: SECRET, confidence: 1, page: 0, box: NAME };
  library.facts.put(documentId, { date: null, sender, total: null, currency: null }, [library.pages.get(id)]);
  changeDocuments(library, [documentId], { sender: `${SECRET} Ltd`, tag: ['forms'] });
  const setup = { folder: tempFolder(), pattern: '{tag}/{sender}.pdf', handsOver: false };
  library.mirrorFiles.setUp(setup);
  await app.mirror.update(setup, [documentId]);
  const mirrored = () =>
    readdirSync(setup.folder, { recursive: true, encoding: 'utf8' })
      .map((name) => (name.endsWith('.pdf') ? name + TEXT_READERS.poppler(join(setup.folder, name)) : name))
      .join();
  const everywhere = [...Object.keys(DERIVED), ...EXPORT_FORMATS, 'csv', 'json'];
  expect(await leaks(app, id)).toEqual(everywhere);
  expect(mirrored().match(new RegExp(SECRET, 'gi'))).toHaveLength(3);

  // A copy in the trash holds it too.
  const [copy] = duplicatePages(library, [id]);
  await app.preparation.text(copy);
  const thumbnail = await app.preparation.thumbnail(copy);
  library.trash.put('page', [copy]);
  // Rows above the box are compressed to the same bytes in the new original, so these stretches are from below it.
  const traces = [
    SECRET,
    SECRET.toLowerCase(),
    filled.subarray(-9040, -9000),
    thumbnail.subarray(2000, 2040),
    drawing.rings[0].join(),
  ];
  for (const trace of traces) expect(filesHolding(app.dataDir, trace)).not.toEqual([]);

  await editor.apply(
    'Redact',
    [id],
    redact(() => [NAME, AGREED, Q1]),
  );
  expect(await leaks(app, id)).toEqual([]);
  expect(await app.makePermanent([id])).toEqual([expect.stringContaining('signature is still kept')]);
  expect(eraseSignature(library, signature)).toEqual([]);
  expect(await leaks(app, id)).toEqual([]);
  expect(library.pages.get(id).recipe.marks).toMatchObject([{ text: 'Road' }]);
  expect(filesHolding(app.dataDir, ...traces)).toEqual([]);
  expect(mirrored()).toMatch(/^forms,forms.+\.pdf/);
  expect(mirrored()).not.toMatch(HOLDS_SECRET);
  expect(mirrored()).toContain('Road');
  expect(library.history.undo()).toBeNull();
  for (const page of [id, copy])
    expect(await showsField(library.originals.read(library.pages.get(page).source.key))).toBe(false);

  // A black box is no tick and no choice, and a correction that lies clear of it stays.
  const csv = await exportTable(app, documentId, join(tempFolder(), 'a.csv'));
  expect(csv.split('\r\n')[1]).toMatch(/^IMG_0001.png,1,Survey,,,.+\.png,,D,.*Redacted: name, agreed, q1/);
});

test.for([
  { picture: LEAF, split: false, count: 24 },
  { picture: SPREAD, split: true, count: 48 },
])(
  'erasing amid a PDF that is still being prepared keeps all $count pages as planned, and not the PDF',
  async ({ picture, split, count }) => {
    const pdf = await PDFDocument.create();
    const image = await pdf.embedJpg(picture);
    for (let page = 0; page < 24; page++) pdf.addPage([image.width, image.height]).drawImage(image);
    await using app = await openWorkbench({ split, filter: 'gray' });
    app.engine.holds = () => app.library.pages.pendingIds().length > 0;
    const documentId = await app.add([fileOf('scan.pdf', await pdf.save())]);
    const [first] = app.library.pages.of(documentId);
    await vi.waitUntil(() => app.engine.held.length > 0);
    await app.engine.release(0);
    const redactions = [boxCorners([40, 60, 120, 30])];
    await app.editor.apply('Redact', [first.id], (page) => withRecipe(page, { redactions }));
    expect(app.library.pages.pendingIds()).toHaveLength(23);

    const erasing = app.makePermanent([first.id]);
    app.engine.releaseAll();
    await erasing;
    const pages = app.library.pages.of(documentId);
    expect(pages).toHaveLength(count);
    for (const { recipe, pending } of pages)
      expect([recipe.filter, recipe.half !== null, pending]).toEqual(['gray', split, null]);
    expect(filesHolding(app.dataDir, '%PDF')).toEqual([]);
  },
);

test('erasing while the command is reading says so, and finishes when it has', async () => {
  await using app = await openWorkbench();
  const [id] = app.library.pages.idsOf(await app.add([fileOf('leaf.jpg', LEAF)]));
  await app.editor.apply(
    'Redact',
    [id],
    redact(() => [[0.1, 0.1, 0.8, 0.8]]),
  );
  const trace = LEAF.subarray(9000, 9040);
  {
    using reader = (await readLibrary(app.dataDir))!;
    reader.store.holdStill();
    expect(await app.makePermanent([id])).toEqual([expect.stringContaining('Another program is reading')]);
  }
  await expect.poll(() => filesHolding(app.dataDir, trace), { timeout: 60_000 }).toEqual([]);
});

test('answers exported beside an earlier table leave its pictures alone, and replace their own', async () => {
  await using app = await openWorkbench();
  const { documentId, id } = await addForm(app);
  const csv = join(tempFolder(), 'a.csv');
  await exportTable(app, documentId, csv);
  const signature = join(dirname(csv), 'a-images', '1-signature.png');
  const before = readFileSync(signature);

  await app.editor.apply(
    'Redact',
    [id],
    redact(() => [[0, 0.8, 1, 0.2]]),
  );
  for (let again = 0; again < 2; again++) await exportTable(app, documentId, csv.replace('.csv', '.json'));
  expect(readdirSync(dirname(csv)).sort()).toEqual(['a-images', 'a-images-2', 'a.csv', 'a.json']);
  expect(readFileSync(signature).equals(before)).toBe(true);
  await exportTable(app, documentId, csv);
  expect(readFileSync(signature).equals(before)).toBe(false);
});
