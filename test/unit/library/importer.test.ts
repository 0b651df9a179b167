import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LEAF } from '../../support/book';
import { tempFolder } from '../../support/folders';
import { contentsOf } from '../../support/library';
import { openWorkbench, type Workbench } from '../../support/workbench';

const pagesOf = ({ library }: Workbench) => contentsOf(library).map(([, names]) => names);

async function openWithDocument() {
  const app = await openWorkbench();
  app.engine.holds = (job) => job !== 'inspect';
  const documentId = app.library.documents.create('Letters');
  return { app, documentId, picture: (name: string) => ({ name, bytes: LEAF, to: { documentId } }) };
}

test.each([
  ['a phone', 'addCopy'],
  ['a camera or a scanner', 'addPicture'],
] as const)('once their document is trashed, the pictures of %s share one new one', async (_, add) => {
  const { documentId, picture, ...opened } = await openWithDocument();
  await using app = opened.app;
  await app.importer[add](picture('1'));
  app.library.trash.put('document', [documentId]);
  await Promise.all(['2', '3'].map((name) => app.importer[add](picture(name))));
  await app.importer[add](picture('4'));
  expect(pagesOf(app)).toEqual([['2', '3', '4']]);
  expect(app.activity.current.warning).toContain('they are in a new one');

  app.library.trash.put('document', [app.library.documents.list()[0].id]);
  for (const name of ['5', '6']) await app.importer[add](picture(name));
  app.library.trash.restore('document', documentId);
  await app.importer[add](picture('7'));
  expect(pagesOf(app)).toEqual([
    ['1', '7'],
    ['5', '6'],
  ]);
});

test('a new document that could not be stored lends its id to no stranger', async () => {
  const { documentId, picture, ...opened } = await openWithDocument();
  await using app = opened.app;
  app.library.trash.put('document', [documentId]);
  const onStored = () => {
    throw new Error('disk full');
  };
  await expect(app.importer.addCopy({ ...picture('1'), onStored })).rejects.toThrow('disk full');
  app.library.documents.create('Stranger');
  await app.importer.addCopy(picture('1'));
  expect(pagesOf(app)).toEqual([[], ['1']]);
});

test('captures that were unsaved during a restore share one new document', async () => {
  const { picture, ...opened } = await openWithDocument();
  await using app = opened.app;
  await app.library.store.whileFrozen(async () => {
    for (const name of ['1', '2', '3']) expect(await app.importer.addPicture(picture(name))).toBeNull();
  });
  app.importer.forgetDestinations();
  await app.importer.retryUnsaved();
  expect(pagesOf(app)).toEqual([[], ['1', '2', '3']]);
});

test('a folder brings its subfolders, and bad files of the same name are told apart', async () => {
  await using app = await openWorkbench();
  app.engine.holds = (job) => job !== 'inspect';
  const root = tempFolder();
  for (const year of ['2024', '2025']) {
    mkdirSync(join(root, year));
    writeFileSync(join(root, year, `${year}.jpg`), LEAF);
    writeFileSync(join(root, year, 'bad.jpg'), '');
  }
  await app.add([root]);
  expect(pagesOf(app)).toEqual([['2024.jpg', '2025.jpg']]);
  expect(app.activity.current.failures.map(({ message }) => message)).toEqual(
    ['2024', '2025'].map((year) => expect.stringContaining(`${join(root, year, 'bad.jpg')}: `)),
  );
});

test('quitting while a folder is being listed leaves the folder for the next start', async () => {
  await using app = await openWorkbench();
  const root = tempFolder();
  writeFileSync(join(root, '1.jpg'), LEAF);
  app.importer.importFiles([root], { documentId: null });
  app.importer.suspend();
  await app.activity.cancelAll();
  expect(app.library.imports.paths(1)).toMatchObject([{ path: root }]);
});
