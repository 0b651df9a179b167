import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as arrange from '#electron/library/arrange';
import { changeDocuments } from '#electron/library/filing';
import type { Library } from '#electron/library/library';
import { addDocument, contentsOf, freshLibrary, storedContent } from '../../support/library';

/** The library as plain lists: each document's page names. */
type Model = string[][];

interface Scene {
  library: Library;
  model: Model;
  /** A document that has pages: its place in the model, its id and its pages' ids. */
  at: number;
  documentId: number;
  ids: number[];
  /** One of its pages, and any document. */
  page: number;
  other: number;
  otherId: number;
  name: string;
}

const OPERATIONS: Record<string, (scene: Scene) => void> = {
  insert({ library, model, at, documentId, ids, page, name }) {
    library.pages.add([storedContent(library, name)], { documentId, before: ids[page] });
    model[at].splice(page, 0, name);
  },
  moveToEnd({ library, model, at, ids, page, other, otherId }) {
    library.pages.move(ids.slice(0, page + 1), { documentId: otherId });
    model[other].push(...model[at].splice(0, page + 1));
  },
  moveToFront({ library, model, at, documentId, ids, page }) {
    library.pages.move([ids[page]], { documentId, before: ids[0] });
    model[at].unshift(...model[at].splice(page, 1));
  },
  copy({ library, model, at, ids, page, other, otherId }) {
    arrange.copyPages(library, [ids[page]], { documentId: otherId });
    model[other].push(model[at][page]);
  },
  duplicate({ library, model, at, ids, page }) {
    arrange.duplicatePages(library, ids.slice(page));
    model[at] = model[at].flatMap((name, index) => (index >= page ? [name, name] : [name]));
  },
  reverse({ library, model, at, documentId, ids, page }) {
    arrange.reversePages(library, documentId, ids.slice(page));
    model[at].push(...model[at].splice(page).reverse());
  },
  split({ library, model, at, ids, page }) {
    arrange.splitDocument(library, ids[page]);
    model.push(model[at].splice(page));
  },
  merge({ library, model, at, documentId, other, otherId }) {
    arrange.mergeDocuments(library, documentId, otherId);
    if (other === at) return;
    model[other].push(...model[at]);
    model.splice(at, 1);
  },
  trashPage({ library, model, at, ids, page }) {
    library.trash.put('page', [ids[page]]);
    model[at].splice(page, 1);
  },
  trashDocument({ library, model, at, documentId }) {
    library.trash.put('document', [documentId]);
    model.splice(at, 1);
  },
};

const pagesOf = (library: Library) => contentsOf(library).map(([, names]) => names);

test('random operations match a model of plain lists, and undo and redo retrace them', async () => {
  const step = fc.tuple(fc.constantFrom(...Object.keys(OPERATIONS)), fc.nat(), fc.nat(), fc.nat());
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 25 }), async (steps) => {
      using library = await freshLibrary();
      const start = [['a', 'b', 'c', 'd'], ['e', 'f'], ['g']];
      for (const names of start) addDocument(library, 'Letters', names);
      library.history.forget();
      const model = structuredClone(start);

      for (const [index, [operation, first, second, third]] of steps.entries()) {
        const [at, other] = [first % model.length, second % model.length];
        if (!model[at]?.length) continue;
        const [documentId, otherId] = [at, other].map((place) => library.documents.list()[place].id);
        const ids = library.pages.idsOf(documentId);
        OPERATIONS[operation]({
          library,
          model,
          at,
          documentId,
          ids,
          page: third % ids.length,
          other,
          otherId,
          name: `new ${index}`,
        });
        expect(pagesOf(library)).toEqual(model);
      }

      while (library.history.undo());
      expect(pagesOf(library)).toEqual(start);
      while (library.history.redo());
      expect(pagesOf(library)).toEqual(model);
      await library.trash.empty();
      expect(pagesOf(library)).toEqual(model);
      expect(library.store.db.pragma('integrity_check', { simple: true })).toBe('ok');
      expect(library.store.db.pragma('foreign_key_check')).toEqual([]);
    }),
    { numRuns: 40 },
  );
});

test.for([
  { scanned: 'f1 f2 f3 b3 b2 b1', reversed: true, order: 'f1 b1 f2 b2 f3 b3' },
  { scanned: 'f1 f2 f3 b1 b2', reversed: false, order: 'f1 b1 f2 b2 f3' },
])('interleaves $scanned', async ({ scanned, reversed, order }) => {
  using library = await freshLibrary();
  arrange.interleavePages(library, addDocument(library, 'Stack', scanned.split(' ')).documentId, reversed);
  expect(pagesOf(library)).toEqual([order.split(' ')]);
});

test('undoing an import leaves its pages in the trash', async () => {
  using library = await freshLibrary();
  const { ids } = addDocument(library, 'Only copy', ['a']);
  expect(library.history.undo()).toBe('Add Pages');
  expect(contentsOf(library)).toEqual([]);
  library.trash.restore('page', ids[0]);
  expect(contentsOf(library)).toEqual([['Only copy', ['a']]]);
});

test('an edit that fails halfway changes nothing and is no undo step', async () => {
  using library = await freshLibrary();
  const { documentId } = addDocument(library, 'Before', ['a']);
  library.history.forget();
  const edit = () => {
    changeDocuments(library, [documentId], { title: 'After' });
    throw new Error('halfway');
  };
  expect(() => library.history.record('Rename', edit)).toThrow('halfway');
  expect(contentsOf(library)).toEqual([['Before', ['a']]]);
  expect(library.history.undo()).toBeNull();
});

test('the same file is stored once', async () => {
  using library = await freshLibrary();
  addDocument(library, 'Twice', ['a', 'a', 'b']);
  expect(library.store.column('SELECT count(*) FROM originals')).toEqual([2]);
});
