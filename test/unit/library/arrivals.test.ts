import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { rotate } from '#electron/documents/edits';
import { UNTOUCHED } from '#shared/page/recipe';
import { LEAF, SPREAD } from '../../support/book';
import { flatleaf } from '../../support/cli';
import { addDocument, contentsOf, freshLibrary } from '../../support/library';
import { fileOf } from '../../support/photos';
import { pageSizes } from '../../support/readers';
import { openWorkbench, type Workbench } from '../../support/workbench';

const NAMES = Array.from({ length: 12 }, (_, index) => `spread ${index + 1}.jpg`);
const HALVES = NAMES.flatMap((name) => [name, name]);

/** Stores twelve spreads, and lets just four of them be split. */
async function importBook(app: Workbench) {
  app.engine.holds = (job) => job === 'plan';
  const documentId = await app.add(NAMES.map((name) => fileOf(name, SPREAD)));
  for (let split = 0; split < 4; split++) {
    await vi.waitUntil(() => app.engine.held.length > 0);
    await app.engine.release(0);
  }
  expect(app.library.documents.get(documentId).pages).toBe(16);
  return documentId;
}

test('an export of spreads that are still being split holds every page, from the app and from the command', async () => {
  await using app = await openWorkbench({ split: true });
  const documentId = await importBook(app);
  const output = join(app.dataDir, 'command.pdf');
  await flatleaf(['export', String(documentId), '--data-dir', app.dataDir, '-o', output]);
  expect(pageSizes(output)).toHaveLength(24);

  const exporting = app.export(documentId);
  app.engine.releaseAll();
  const written = await exporting;
  expect(written.map(({ file }) => file)).toEqual(HALVES);
  expect(pageSizes(written[0].output)).toHaveLength(24);
});

test('undoing an import takes both halves of every spread, whenever they are split', async () => {
  await using app = await openWorkbench({ split: true });
  const documentId = await importBook(app);
  const ids = app.library.pages.idsOf(documentId);
  app.library.history.undo();
  app.engine.releaseAll();
  await app.preparation.settle(ids);
  expect(app.library.pages.idsOf(documentId)).toEqual([]);
  app.library.history.redo();
  expect(contentsOf(app.library)[0][1]).toEqual(HALVES);
});

test('an edit of a spread that is still pending reaches both of its pages', async () => {
  await using app = await openWorkbench({ split: true });
  const documentId = await importBook(app);
  const turning = app.editor.apply('Rotate', app.library.pages.idsOf(documentId).slice(-1), rotate(1));
  app.engine.releaseAll();
  await turning;
  const pages = await app.preparation.settle({ documentId });
  expect(pages.slice(-3).map(({ recipe }) => recipe.turns)).toEqual([0, 1, 1]);
});

test('a change that was worked out from an older picture is refused', async () => {
  using library = await freshLibrary();
  const stale = library.pages.get(addDocument(library, 'Post', ['a']).ids[0]);
  library.pages.patch(stale, { recipe: { ...UNTOUCHED, turns: 1 } });
  expect(() => library.pages.patch(stale, { recipe: { ...UNTOUCHED, filter: 'bw' } })).toThrow('changed meanwhile');
  expect(library.pages.get(stale.id).recipe).toMatchObject({ turns: 1, filter: 'original' });
});

test('an import that is cut short says so at the next start, and adds each file once, in order', async () => {
  const names = ['a.jpg', 'b.jpg', 'c.jpg', 'd.jpg'];
  const first = await openWorkbench();
  first.engine.holds = (job) => job === 'inspect';
  const adding = first.add(names.map((name) => fileOf(name, LEAF)));
  await vi.waitUntil(() => first.engine.held.length > 0);
  first.importer.suspend();
  first.engine.releaseAll();
  await adding;
  await first[Symbol.asyncDispose]();

  await using app = await openWorkbench({}, first.dataDir);
  app.importer.resume();
  expect(app.activity.current.warning).toContain('3 files were still to be added');
  await app.importer.inTurn(() => undefined);
  expect(contentsOf(app.library).map(([, pages]) => pages)).toEqual([names]);
  expect(app.library.imports.unfinishedIds()).toEqual([]);
});
