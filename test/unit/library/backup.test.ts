import { chmodSync, copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backUp } from '#electron/library/backup';
import { connect } from '#electron/library/connect';
import { readLibrary } from '#electron/library/open';
import { restore } from '#electron/library/restore';
import { UNTOUCHED } from '#shared/page/recipe';
import { filesHolding, tempFolder } from '../../support/folders';
import {
  addDocument,
  changePage,
  contentsOf,
  contentsOfFile,
  freshLibrary,
  KEPT,
  savedLibrary,
  storedContent,
  textOf,
} from '../../support/library';

test('a backup is one file, and restoring it keeps the library that it replaces', async () => {
  using library = await freshLibrary((await savedLibrary()).dataDir);
  const folder = tempFolder();
  await backUp(library, join(folder, 'backup.flatleaf'));
  addDocument(library, 'Later', ['c']);

  const { kept } = await restore(library, join(folder, 'backup.flatleaf'));
  expect(readdirSync(folder)).toEqual(['backup.flatleaf']);
  expect(contentsOf(library)).toEqual(KEPT);
  expect(await contentsOfFile(kept)).toEqual([...KEPT, ['Later', ['c']]]);
});

test('a cancelled backup leaves the earlier one whole', async () => {
  using library = await freshLibrary((await savedLibrary()).dataDir);
  const folder = tempFolder();
  writeFileSync(join(folder, 'backup'), 'earlier');
  await expect(
    backUp(library, join(folder, 'backup'), { signal: AbortSignal.abort(), onProgress() {} }),
  ).rejects.toThrow(/abort/);
  expect(readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual(['earlier']);
});

test.for(['', 'not a database at all'])('a file holding %j is not restored', async (content) => {
  using library = await freshLibrary((await savedLibrary()).dataDir);
  const file = join(tempFolder(), 'wrong.flatleaf');
  writeFileSync(file, content);
  await expect(restore(library, file)).rejects.toMatchObject({ code: 'library-damaged', file });
  expect(contentsOf(library)).toEqual(KEPT);
});

test('a damaged original is named, and never replaces a good backup', async () => {
  const { dataDir, file } = await savedLibrary();
  const backup = join(tempFolder(), 'backup.flatleaf');
  {
    using library = await freshLibrary(dataDir);
    library.pages.add([storedContent(library, 'deed.jpg', Buffer.from('pixels'.repeat(9000)))], { documentId: 1 });
    await backUp(library, backup);
  }
  const [good, bytes] = [readFileSync(backup), readFileSync(file)];
  const at = bytes.lastIndexOf('pixels'.repeat(90));
  writeFileSync(file, bytes.fill(0, at, at + 512));

  using library = await freshLibrary(dataDir);
  await expect(backUp(library, backup)).rejects.toMatchObject({
    code: 'library-damaged',
    message: expect.stringContaining('deed.jpg'),
  });
  expect(readFileSync(backup).equals(good)).toBe(true);
  const { kept, damagedNames } = await restore(library, backup);
  expect(damagedNames).toEqual([]);
  expect((await restore(library, kept)).damagedNames).toEqual(['deed.jpg']);
});

test('a library that was copied with its log is restored with its newest document', async () => {
  const { dataDir, file } = await savedLibrary();
  const copy = join(tempFolder(), 'library.sqlite');
  using running = await freshLibrary(dataDir);
  addDocument(running, 'Newest', ['c']);
  for (const suffix of ['', '-wal']) copyFileSync(file + suffix, copy + suffix);

  using library = await freshLibrary();
  await restore(library, copy);
  expect(contentsOf(library)).toEqual([...KEPT, ['Newest', ['c']]]);
});

test('a read-only backup of an older version is restored, and is left as it was', async () => {
  const folder = tempFolder();
  const backup = join(folder, 'old.flatleaf');
  copyFileSync('test/fixtures/library-1.sqlite', backup);
  chmodSync(backup, 0o444);
  using library = await freshLibrary();
  // Root may write to anything, so the test looks at the permissions of the copy that SQLite is given.
  const scratch = join(library.store.db.name, '..', '.flatleaf-restoring', 'backup.sqlite');
  await restore(library, backup, { onProgress: () => expect(statSync(scratch).mode & 0o200).toBe(0o200) });
  expect(contentsOf(library)[0][0]).toBe('Briefe für später');
  expect(readdirSync(folder)).toEqual(['old.flatleaf']);
  expect(readFileSync(backup).equals(readFileSync('test/fixtures/library-1.sqlite'))).toBe(true);
});

test('what is erased after an older backup was restored leaves no trace from its migration', async () => {
  const backup = join(tempFolder(), 'old.flatleaf');
  copyFileSync('test/fixtures/library-1.sqlite', backup);
  const old = await connect(backup, false);
  old.prepare('UPDATE pages SET corrections = ?').run(JSON.stringify({ name: 'Zanzibar' }));
  old.close();
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  await restore(library, backup);
  expect(filesHolding(dataDir, 'Zanzibar')).not.toEqual([]);
  library.trash.put('document', [1]);
  await library.trash.empty();
  expect(filesHolding(dataDir, 'Zanzibar')).toEqual([]);
});

test('a restore while the command is reading disturbs neither, and the library works on', async () => {
  using library = await freshLibrary();
  const { file: backup } = await savedLibrary();
  addDocument(library, 'Before', ['x']);
  using reader = (await readLibrary(join(library.store.db.name, '..')))!;
  reader.store.holdStill();

  await restore(library, backup);
  expect(contentsOf(reader)).toEqual([['Before', ['x']]]);
  expect(String(reader.originals.read(reader.pages.get(1).source.key))).toBe('x');
  addDocument(library, 'After', ['c']);
  expect(await contentsOfFile(library.store.db.name)).toEqual([...KEPT, ['After', ['c']]]);

  library.texts.put(library.pages.get(1), ['eng'], textOf('Rechnung'));
  changePage(library, 1, { recipe: { ...UNTOUCHED, turns: 1 } });
  expect(library.texts.latest(1)).toBeUndefined();
});
