import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { exportOriginals } from '#electron/documents/originals';
import { redact } from '#electron/documents/redaction';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { checksOf } from '#electron/library/checks';
import { changeDocuments, confirmFact } from '#electron/library/filing';
import type { Library } from '#electron/library/library';
import { Visits } from '#electron/main/visits';
import { parseChanges } from '#shared/app/document-changes';
import { parseAmount, sumTotals } from '#shared/filing/amounts';
import { LEAF } from '../../support/book';
import { flatleaf } from '../../support/cli';
import { drawTextSheet } from '../../support/drawing';
import { tempFolder } from '../../support/folders';
import { billFile, POWER, WATER } from '../../support/letters';
import { addDocument, contentsOf, freshLibrary } from '../../support/library';
import { laidOn, lid } from '../../support/lid';
import { fileOf } from '../../support/photos';
import { run } from '../../support/readers';
import { openWorkbench } from '../../support/workbench';

test.for<[string, string | undefined, string?]>([
  ['12', '12.00'],
  ['12,5', '12.50'],
  ['1.234,50 €', '1234.50', 'EUR'],
  ['usd 1,234', '1234.00', 'USD'],
  ["CHF 1'234.50", '1234.50', 'CHF'],
  ['-£3.10', '-3.10', 'GBP'],
  ['$.99', '0.99', 'CAD'],
  ['1,23,456.00', '123456.00'],
  ['1.234 KWD', '1.234', 'KWD'],
  ['-0', '0.00'],
  ['0.125', undefined],
  ['1.2.3', undefined],
  ['12.345.67', undefined],
  ['12 XYZ', undefined],
  ['=1+1', undefined],
])('%s is the amount %s', ([text, total, currency]) => {
  expect(parseAmount(text, 'en-CA')).toEqual(total && { total, currency });
});

test('sums are exact, and one for each currency', () => {
  const euros = [...Array(1000).fill('0.10'), '-0.30'].map((total) => ({ total, currency: 'EUR' }));
  const others = [
    { total: '5.00', currency: null },
    { total: null, currency: null },
  ];
  expect(sumTotals([...others, ...euros])).toEqual([
    { total: '99.70', currency: 'EUR', count: 1001 },
    { total: '5.00', currency: null, count: 1 },
  ]);
});

function readAs(library: Library, id: number, sender: string, confidence: number) {
  const fact = { value: sender, confidence, page: 0, box: [0.1, 0.1, 0.3, 0.05] as const };
  library.facts.put(id, { date: null, sender: fact, total: null, currency: null }, library.pages.of(id));
}

test('a typed fact wins, settles its doubt and outlives reading again, and one undo takes it off many', async () => {
  using library = await freshLibrary();
  const ids = ['Scan 1', 'Scan 2'].map((title) => addDocument(library, title, [title]).documentId);
  const shown = () => library.documents.list().map(({ title, doubts, tags }) => [title, doubts, tags]);
  for (const id of ids) readAs(library, id, 'Harbor Wafer', 0.4);
  expect(checksOf(library, ids[0])).toMatchObject([{ kind: 'sender', box: [0.1, 0.1, 0.3, 0.05] }]);

  changeDocuments(library, [ids[0]], { tag: ['Home'] });
  changeDocuments(library, ids, { sender: 'Harbour Water', tag: ['home', 'bills'] });
  readAs(library, ids[0], 'Something Else', 0.4);
  expect(shown()).toEqual(Array(2).fill(['Harbour Water', [], ['Home', 'bills']]));
  expect(() => changeDocuments(library, ids, { total: 'lots', tag: ['x'] })).toThrow('no amount');

  expect(library.history.undo()).toBe('Edit Details');
  confirmFact(library, ids[1], 'sender');
  expect(shown()).toEqual([
    ['Something Else', ['sender'], ['Home']],
    ['Harbor Wafer', [], []],
  ]);
});

test('the window hears of just the documents that changed, whichever program changed them', async () => {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  const [, moved, trashed] = ['a', 'b', 'c'].map((name) => addDocument(library, name, [name]));
  const since = (serial: number | null) => parseChanges(library.documents.changesAsJson(serial));
  const { serial } = since(null);
  using command = await freshLibrary(dataDir);
  command.pages.move(trashed.ids, moved);
  command.trash.put('document', [trashed.documentId]);

  let changes = 0;
  library.store.onChange(() => changes++);
  library.store.noticeOthers();
  changeDocuments(command, [moved.documentId], { tag: ['new'] });
  library.store.noticeOthers();
  expect(changes).toBe(1);
  expect(since(serial)).toMatchObject({ changed: [{ id: 2, pages: 2, tags: ['new'] }], goneIds: [3] });
});

test('mailed PDFs become a document each, once, and a sender keeps the name that it was given', async () => {
  await using app = await openWorkbench();
  const { library, preparation } = app;
  const files = await Promise.all([WATER, POWER, { ...WATER, date: '2025-06-14' }].map((bill) => billFile(bill)));
  await app.add([...files, files[0]], null, 'file');
  expect(app.activity.current.warning).toMatch(/^In the library already, and not added again: statement_1008.pdf/);
  await preparation.factsNow(1);
  changeDocuments(library, [1], { sender: 'The water people' });
  for (const id of [2, 3]) await preparation.factsNow(id);
  changeDocuments(library, [2], { total: '' });
  changeDocuments(library, [2], { total: '7' });
  expect(library.documents.list()).toMatchObject([
    { title: '2025-03-14 The water people', total: '84.20', currency: 'EUR' },
    { title: '2026-01-20 Northern Power', pages: 2, total: '7.00', currency: 'EUR' },
    { title: '2025-06-14 The water people', doubts: ['sender'] },
  ]);
});

test('a typed fact goes with the print that it repeats, and the original is then refused', async () => {
  await using app = await openWorkbench();
  const { library, editor } = app;
  const file = await billFile(POWER);
  const id = await app.add([file]);
  await app.preparation.factsNow(id);
  changeDocuments(library, [id], { sender: 'Electricity', date: '2026-01-21' });
  const [first, second] = library.pages.idsOf(id);
  const [{ output }] = await exportOriginals(library, [first, second], tempFolder(), {});
  expect(readFileSync(output)).toEqual(readFileSync(file));

  await editor.apply(
    'Redact',
    [first],
    redact(() => [[0, 0.05, 1, 0.07]]),
  );
  expect(library.documents.get(id).title).toBe('2026-01-21');
  await expect(exportOriginals(library, [second], tempFolder(), {})).rejects.toThrow('is redacted');
  library.history.undo();
  expect(library.documents.get(id).sender).toBe('Electricity');

  library.history.redo();
  expect(await app.makePermanent([first])).toEqual([expect.stringContaining('keeps the date that you typed')]);
  await app.add([file], null, 'file');
  expect(library.documents.list()).toHaveLength(1);
});

test('each thing in a photo becomes a document with its tags, a mailed PDF stays whole, and one undo takes them all', async () => {
  await using app = await openWorkbench();
  const { library, engine } = app;
  const { sheet } = await drawTextSheet(7, { size: [74, 105], dpi: 80 });
  const slips = laidOn(lid(20, { width: 640, height: 820 }), [
    [sheet, [40, 40]],
    [sheet, [360, 440]],
  ]);
  engine.holds = (job) => job === 'plan';
  await app.add([fileOf('Lunches.jpg', encodeJpeg(slips, 80, 80)), await billFile(POWER)], null, 'item');
  changeDocuments(library, [1], { tag: ['meals'] });
  engine.releaseAll();
  await app.preparation.settle(library.pages.pendingIds());
  const shown = () => library.documents.list().map(({ pages, tags }) => [pages, ...tags]);
  expect(shown()).toEqual([[1, 'meals'], [2], [1, 'meals']]);
  library.history.undo();
  expect(shown()).toEqual([[1], [2], [1]]);
  library.history.undo();
  expect(shown()).toEqual([]);
});

test('a stay at the camera fills one document after another, and a retake stays in its own', async () => {
  await using app = await openWorkbench();
  app.engine.holds = (job) => job !== 'inspect';
  const { library, importer, settings } = app;
  const visits = new Visits(library, settings);
  const documentId = library.documents.create();
  visits.noticeView({ screen: 'camera', documentId });
  const take = (name: string, { replace = 0, isBack = false } = {}) =>
    importer.addPicture(visits.route({ name, bytes: LEAF, to: { documentId, replace } }, isBack));

  visits.nextDocument();
  const first = await take('a');
  await take('b');
  visits.nextDocument();
  await take('a again', { replace: first!.pageIds[0] });
  await take('c');
  settings.current.receiptsMode = true;
  await take('d');
  await take('back of d', { isBack: true });
  library.trash.put('page', (await take('e'))!.pageIds);
  visits.discardEmpty();
  expect(contentsOf(library).map(([, names]) => names)).toEqual([['a again', 'b'], ['c'], ['d', 'back of d']]);
});

test('the commands take a pile of files to one PDF with bookmarks, and its list', async () => {
  const [dataDir, out] = [tempFolder(), tempFolder()];
  const command = (...args: string[]) => flatleaf([...args, '--data-dir', dataDir, '--json']);
  const files = [await billFile(POWER), await billFile(WATER), await billFile({ ...WATER, date: '2019-01-01' })];
  const imported = await command('import', ...files.map(dirname), files[0], join(out, 'missing.pdf'), '--tag', 'tax');
  expect(imported.status).toBe(3);
  expect(imported.lines().flatMap(({ added, id }) => (id ? [[id, added]] : []))).toEqual([
    [1, true],
    [2, true],
    [3, true],
    [1, false],
  ]);
  expect((await command('set', '2', '--date', '2025-02-30')).status).toBe(2);
  await command('set', '2', '--sender', '=Water, "Ltd"', '--total=-84,20');

  const [pdf, csv] = ['all.pdf', 'all.csv'].map((name) => join(out, name));
  await command('export', '--tag', 'TAX', '--from', '2025-01-01', '--together', '-o', pdf, '--list', csv);
  expect(readdirSync(out)).toEqual(['all.csv', 'all.pdf']);
  expect(String(run('mutool', 'show', pdf, 'outline'))).toMatch(
    /2025-03-14 =Water.*page=1\b.*\n.*2026-01-20 Northern Power.*page=2\b/,
  );
  expect(readFileSync(csv, 'utf8').trim().split('\r\n')).toEqual([
    'date,sender,total,currency,file,page,title,tags,pages,unchecked,id',
    expect.stringMatching(/^2025-03-14,"'=Water, ""Ltd""",-84.20,EUR,all.pdf,1,/),
    '2026-01-20,Northern Power,120.50,EUR,all.pdf,2,2026-01-20 Northern Power,tax,2,0,1',
  ]);
});

test('the command gives several originals back as they came', async () => {
  const [dataDir, out] = [tempFolder(), tempFolder()];
  const files = [await billFile(POWER, 'power.pdf'), await billFile(WATER, 'water.pdf')];
  await flatleaf(['import', ...files, '--data-dir', dataDir]);
  await flatleaf(['export', '--all', '--originals', '-o', out, '--data-dir', dataDir]);
  expect(readdirSync(out).map((name) => readFileSync(join(out, name)))).toEqual(
    files.map((file) => readFileSync(file)),
  );
});
