import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { connect } from '#electron/library/connect';
import { Library } from '#electron/library/library';
import { migrate, MIGRATIONS, schemaVersion } from '#electron/library/migrations';
import { openLibrary, readLibrary } from '#electron/library/open';
import { seeded } from '../../../scripts/drawing/random';
import { flatleaf } from '../../support/cli';
import {
  contentsOf,
  contentsOfFile,
  freshLibrary,
  KEPT,
  savedLibrary,
  storedContent,
  textOf,
} from '../../support/library';

test('commits reach the disk before they count', async () => {
  using library = await freshLibrary();
  const pragmas = ['journal_mode', 'synchronous', 'fullfsync', 'foreign_keys'].map((name) =>
    library.store.db.pragma(name, { simple: true }),
  );
  expect(pragmas).toEqual(['wal', 2, 1, 1]);
});

test('emptying the trash leaves no trace in any file, and gives the space back', async () => {
  const { dataDir, file } = await savedLibrary();
  using library = await freshLibrary(dataDir);
  const documentId = library.documents.create('secret-title');
  const [id] = library.pages.add(
    [storedContent(library, 'secret-name', Buffer.from('secret-pixels'.repeat(200_000)))],
    { documentId },
  );
  library.texts.put(library.pages.get(id), ['eng'], textOf('secretword'));
  library.thumbnails.put(library.pages.get(id), Buffer.from('secret-thumbnail'), {
    blank: false,
    proportions: 1,
    ink: '',
  });
  const traces = () => readdirSync(dataDir).filter((name) => readFileSync(join(dataDir, name)).includes('ecret'));

  library.trash.put('document', [documentId]);
  expect(traces()).not.toEqual([]);
  await library.trash.empty();
  expect(traces()).toEqual([]);
  expect(statSync(file).size).toBeLessThan(200_000);
  expect(contentsOf(library)).toEqual(KEPT);
});

test('a full disk gives a clear error and leaves the library as it was', async () => {
  const { dataDir, file } = await savedLibrary();
  using library = await freshLibrary(dataDir);
  library.store.db.pragma('max_page_count = 100');
  const add = () =>
    library.history.record('Add', () =>
      library.pages.add([storedContent(library, 'big', randomBytes(2e6))], { documentId: 1 }),
    );
  expect(add).toThrow(
    expect.objectContaining({ code: 'write-failed', message: expect.stringContaining(`${file}: the disk is full`) }),
  );
  expect(contentsOf(library)).toEqual(KEPT);
  library.store.db.pragma('max_page_count = 100000');
  add();
  expect(library.documents.get(1).pages).toBe(3);
});

test('a library that cannot be written says so', async () => {
  using library = (await readLibrary((await savedLibrary()).dataDir))!;
  expect(() => library.documents.create('New')).toThrow(/read-only/);
});

test('a folder that cannot be made is named', async () => {
  const dataDir = join((await savedLibrary()).file, 'inside');
  await expect(openLibrary(dataDir)).rejects.toMatchObject({ code: 'write-failed', file: dataDir });
});

test('a library from a newer version is refused and left untouched', async () => {
  const { dataDir, file } = await savedLibrary();
  const db = await connect(file, false);
  db.pragma(`user_version = ${MIGRATIONS.length + 1}`);
  db.close();
  const before = readFileSync(file);
  await expect(openLibrary(dataDir)).rejects.toMatchObject({ code: 'library-newer' });
  expect(await flatleaf(['list', '--data-dir', dataDir])).toMatchObject({
    status: 3,
    stderr: expect.stringContaining('newer Flatleaf'),
  });
  expect(readFileSync(file).equals(before)).toBe(true);
});

test.for<[string, (bytes: Buffer) => Buffer]>([
  ['a ruined header', (bytes) => bytes.fill('x', 0, 100)],
  ['ruined tables', (bytes) => bytes.fill('x', 8192)],
  ['its end missing', (bytes) => bytes.subarray(0, 20_000)],
])('a library with %s is kept aside, byte for byte', async ([, damage]) => {
  const { dataDir, file } = await savedLibrary();
  const damaged = damage(readFileSync(file));
  writeFileSync(file, damaged);
  await expect(readLibrary(dataDir)).rejects.toMatchObject({ code: 'library-damaged', file });

  const opened = await openLibrary(dataDir);
  using library = opened.library;
  expect(contentsOf(library)).toEqual([]);
  expect(readFileSync(opened.damagedFile!).equals(damaged)).toBe(true);
});

test('a migration starts with a backup, and one that fails changes nothing', async () => {
  const { dataDir, file } = await savedLibrary();
  using library = await freshLibrary(dataDir);
  const { db } = library.store;
  await expect(migrate(db, [...MIGRATIONS, 'DELETE FROM pages; SELECT * FROM nowhere'])).rejects.toThrow('nowhere');
  expect([schemaVersion(db), contentsOf(library)]).toEqual([MIGRATIONS.length, KEPT]);

  await migrate(db, [...MIGRATIONS, "UPDATE documents SET title = 'Migrated'"]);
  expect([schemaVersion(db), library.documents.get(1).title]).toEqual([MIGRATIONS.length + 1, 'Migrated']);
  expect(await contentsOfFile(file.replace('.sqlite', `.before-version-${MIGRATIONS.length + 1}.sqlite`))).toEqual(
    KEPT,
  );
});

test.for([1, 2, 3, 4, 5, 6])(
  'a process killed while migrating leaves the old version or the new, whole (seed %i)',
  async (seed) => {
    const { file } = await savedLibrary();
    const child = spawn(process.execPath, ['--import=tsx', 'test/support/slow-migration.ts', file]);
    const exited = once(child, 'exit');
    await once(child.stdout, 'data');
    await sleep(300 * seeded(seed)());
    child.kill('SIGKILL');
    await exited;

    using library = new Library(await connect(file, false));
    const title = schemaVersion(library.store.db) === MIGRATIONS.length ? 'Kept' : 'migrated';
    expect(library.store.db.pragma('integrity_check', { simple: true })).toBe('ok');
    expect(contentsOf(library)).toEqual([[title, ['a', 'b']]]);
  },
);
