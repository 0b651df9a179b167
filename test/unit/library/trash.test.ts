import { randomBytes } from 'node:crypto';
import { cpSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import type { Library } from '#electron/library/library';
import { shrink } from '#electron/library/shrink';
import { filesHolding, tempFolder } from '../../support/folders';
import { addDocument, contentsOf, freshLibrary, storedContent } from '../../support/library';

const MB = 2 ** 20;

/** A document whose every stretch of 64 bytes holds its title. */
function addFiles(library: Library, title: string, count: number, size: number) {
  const documentId = library.documents.create(title);
  for (let index = 0; index < count; index++) {
    const bytes = Buffer.alloc(size, title + randomBytes(8).toString('hex'));
    library.pages.add([storedContent(library, `${index}`, bytes)], { documentId });
  }
  return documentId;
}

test.for([
  { count: 20, size: 2 * MB },
  { count: 1, size: 40 * MB },
])('erasing $count files of $size bytes never takes more than 5 MB of log', async ({ count, size }) => {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  library.trash.put('document', [addFiles(library, 'secret', count, size)]);
  // What lies behind the erased files has to move.
  addFiles(library, 'kept', 6, 2 * MB);
  library.store.flushLog();
  const file = library.store.db.name;
  const logSizes: number[] = [];
  library.store.onChange(() => logSizes.push(statSync(`${file}-wal`).size));

  await library.trash.empty();
  expect(Math.max(...logSizes)).toBeLessThan(5 * MB);
  expect(statSync(file).size).toBeLessThan(13 * MB);
  expect(filesHolding(dataDir, 'secret')).toEqual([]);
  expect(await library.originals.damagedNames({ onProgress() {} })).toEqual([]);
  expect(library.store.db.pragma('integrity_check', { simple: true })).toBe('ok');
  expect(contentsOf(library)).toEqual([['kept', ['0', '1', '2', '3', '4', '5']]]);
});

test('other work goes on while the trash is emptied, and what is trashed meanwhile stays in it', async () => {
  using library = await freshLibrary();
  library.trash.put('document', [addFiles(library, 'secret', 6, 2 * MB)]);
  const late = addDocument(library, 'Late', ['a']).documentId;
  const listed = new Promise((resolve) =>
    setImmediate(() => {
      library.trash.put('document', [late]);
      resolve(library.trash.list().length);
    }),
  );
  await library.trash.empty();
  expect(await listed).toBe(2);
  expect(library.trash.list()).toMatchObject([{ title: 'Late', pages: 1 }]);
});

test('a kill after any commit leaves a document that is whole or cannot be restored, and no trace of what went', async () => {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  const documentId = library.documents.create('Doomed');
  const secrets = ['first-secret', 'second-secret'];
  for (const secret of secrets)
    library.pages.add([storedContent(library, secret, Buffer.alloc(6 * MB, `${secret}-pixels`))], { documentId });
  library.trash.put('document', [documentId]);
  addDocument(library, 'Kept', ['a']);
  const copies: string[] = [];
  library.store.onChange(() => cpSync(dataDir, copies[copies.push(tempFolder()) - 1], { recursive: true }));
  await library.trash.empty();

  const counts = new Set<number>();
  for (const copy of copies) {
    using after = await freshLibrary(copy);
    shrink(after.store);
    after.store.flushLog();
    const left = after.pages.of(documentId).map(({ source }) => source.name);
    counts.add(left.length);
    expect(filesHolding(copy, ...secrets.filter((secret) => !left.includes(secret)))).toEqual([]);
    if (left.length > 0) expect(() => after.trash.restore('document', documentId)).toThrow('erased already');
    await after.trash.empty();
    expect([filesHolding(copy, 'secret', 'Doomed'), contentsOf(after)]).toEqual([[], [['Kept', ['a']]]]);
  }
  expect([...counts]).toEqual([1, 0]);
});
