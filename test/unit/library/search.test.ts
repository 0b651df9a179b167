import fc from 'fast-check';
import { expect, test } from 'vitest';
import { hitBoxes } from '#electron/documents/redaction';
import { changeDocuments } from '#electron/library/filing';
import { firstHit, matchingPages, search } from '#electron/library/search';
import { UNTOUCHED } from '#shared/page/recipe';
import { parseQuery } from '#shared/text/search';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { addDocument, freshLibrary, textOf } from '../../support/library';

const PAGES = [
  ['Rechnung für die Straße', 'Crème brûlée 12,50'],
  ['salt AND pepper', 'NEAR the co-op'],
  ['本日の請求書です'],
  ['שלום עולם'],
  ["Trader Joe's, O’Brien", 'Sainsburys, joe smith'],
];

async function readLibrary(dataDir?: string) {
  const library = await freshLibrary(dataDir);
  const { ids } = addDocument(
    library,
    'Post',
    PAGES.map((_, index) => `page ${index}`),
  );
  for (const [index, id] of ids.entries()) library.texts.put(library.pages.get(id), ['eng'], textOf(...PAGES[index]));
  addDocument(library, 'Café "menu"; DROP TABLE pages', ['unread']);
  return library;
}

test.for<[string, number[]]>([
  ['CREME brulee', [1]],
  ['strasse', [1]],
  ['rechn', [1]],
  ['12,50', [1]],
  ['"salt', [2]],
  ['pepper AND', [2]],
  ['salt OR creme', []],
  ['NEAR(', [2]],
  ['co-op', [2]],
  ['op-co', []],
  ['請求', [3]],
  ['求請', []],
  ['עולם', [4]],
  ['* ^ :', []],
  ['rechnung pepper', [1, 2]],
  ['trader joes', [5]],
  ['obrien', [5]],
  ["sainsbury's", [5]],
  ['salts', []],
])('%s finds pages %j', async ([query, pages]) => {
  using library = await readLibrary();
  expect(matchingPages(library, query).map(({ id }) => id)).toEqual(pages);
});

test('any text is a valid query, and every hit has a word to mark', async () => {
  using library = await readLibrary();
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 2 }),
    fc.constantFrom(...'"*():^- ', 'NOT', 'sal', 'cr', '請'),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 4 }), (pieces) => {
      const query = pieces.join('');
      return matchingPages(library, query).every(
        ({ id }) => hitBoxes(library.texts.latest(id)!, parseQuery(query)).length > 0,
      );
    }),
    { numRuns: 500 },
  );
});

test('an edit drops the text, and text that was read before the edit is not let back in', async () => {
  using library = await readLibrary();
  const before = library.pages.get(matchingPages(library, 'rechnung')[0].id);
  library.pages.patch(before, { recipe: { ...UNTOUCHED, turns: 1 } });
  library.texts.put(before, ['eng'], textOf('Rechnung'));
  expect(search(library, 'rechnung').totalHits).toBe(0);
  expect(library.texts.missingIds(['eng'])).toContain(before.id);
});

test('a month finds the documents of that month, and a sender or a tag counts as a word', async () => {
  using library = await readLibrary();
  changeDocuments(library, [1], { date: '2020-10-31', tag: ['Tax'] });
  changeDocuments(library, [2], { date: '2021-10-01', sender: "Moe's Tavern" });
  const found = ['october 2021', '2021 okt', 'october 2020 salt', 'march 2021', 'moes', 'tax pepper'].map(
    (query) => search(library, query).documentIds,
  );
  expect(found).toEqual([[2], [2], [1], [], [2], [1]]);
  expect(firstHit(library, 1, 'tax pepper')).toMatchObject({ pageNumber: 2, line: 'salt AND pepper' });
});

test('the trash is not searched', async () => {
  using library = await readLibrary();
  library.trash.put('document', search(library, 'salt').documentIds);
  expect(search(library, 'salt').totalHits).toBe(0);
});

test('the command lists and searches a library that is open elsewhere', async () => {
  const dataDir = tempFolder();
  using library = await readLibrary(dataDir);
  const list = async (...args: string[]) =>
    (await flatleaf(['list', '--json', '--data-dir', dataDir, ...args])).lines();
  const [post, menu] = library.documents.list().map(({ id, title, pages }) => ({ id, title, pages }));
  expect(await list()).toMatchObject([{ id: 1, title: 'Post', pages: 5 }, menu]);
  expect(await list('--search', 'brulee')).toMatchObject([post]);
  expect(await list('--search', 'cafe "menu')).toMatchObject([menu]);
});
