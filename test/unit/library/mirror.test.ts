import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { rotate } from '#electron/documents/edits';
import { redact } from '#electron/documents/redaction';
import { backUp } from '#electron/library/backup';
import { changeDocuments } from '#electron/library/filing';
import { restore } from '#electron/library/restore';
import { patternProblem, placeInMirror } from '#shared/filing/mirror-pattern';
import { tempFolder } from '../../support/folders';
import { lease } from '../../support/lease';
import { billFile, POWER, WATER } from '../../support/letters';
import { TEXT_READERS } from '../../support/readers';
import { openWorkbench } from '../../support/workbench';

const FILES = await Promise.all([WATER, POWER].map((bill) => billFile(bill)));
const [WATER_PDF, POWER_PDF] = ['2025/Harbour Water.pdf', '2026/Northern Power.pdf'];

async function openMirror({ handsOver = false } = {}) {
  const app = await openWorkbench();
  const setup = { folder: tempFolder(), pattern: '{year}/{sender}.pdf', handsOver };
  app.library.mirrorFiles.setUp(setup);
  await app.add(FILES, null, 'file');
  const path = (name: string) => join(setup.folder, name);
  const all = () => readdirSync(setup.folder, { recursive: true, encoding: 'utf8' }).sort();
  return Object.assign(app, {
    setup,
    path,
    all,
    files: () =>
      all()
        .filter((name) => statSync(path(name)).isFile())
        .map((name) => name.replaceAll('\\', '/')),
    async update() {
      const { events, failures } = await app.mirror.update(setup, app.mirror.documentIds(setup.folder));
      expect(failures).toEqual([]);
      return events.map(({ action }) => action);
    },
  });
}

test('no text leaves the folder, adds a step or makes a name that Windows refuses', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 3 }),
    fc.constantFrom('..', '/', '\\', 'CON', 'C:', ' ', '.', '{tag}', 'é'.repeat(200)),
  );
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, text, text, (title, sender, tag) => {
      const steps = placeInMirror('{tag}/{sender}/{sender}{title}.pdf', {
        title,
        sender,
        tags: [tag],
        date: null,
        total: null,
      }).split('/');
      expect(steps).toHaveLength(3);
      for (const step of steps) {
        expect(step).not.toMatch(/^$|^\.|[. ]$|[<>:"\\|?*\p{Cc}]|^con(\.|$)/iu);
        expect(Buffer.byteLength(`${step} (99).pdf`)).toBeLessThan(255);
      }
    }),
  );
  for (const pattern of ['../{title}.pdf', '/{title}.pdf', 'C:/{title}.pdf', '{nope}.pdf', '{title}', '{title.pdf'])
    expect(patternProblem(pattern), pattern).toBeDefined();
});

test('a rename moves the file, the trash takes it, and namesakes keep their numbers', async () => {
  await using app = await openMirror();
  expect(await app.update()).toEqual(['written', 'written']);
  expect(await app.update()).toEqual([]);
  expect(TEXT_READERS.poppler(app.path(POWER_PDF))).toContain('Meter 4711');

  changeDocuments(app.library, [1], { date: '2026-05-01', sender: 'northern power' });
  expect(await app.update()).toEqual(['moved']);
  app.library.trash.put('document', [2]);
  expect(await app.update()).toEqual(['removed']);
  expect(app.all()).toEqual(['2026', join('2026', 'northern power (2).pdf')]);
});

test('a signature that an edit ends is named when the file is written again', async () => {
  await using app = await openMirror();
  const id = await app.add([await lease({ isSigned: true })]);
  const notes = async () => (await app.mirror.update(app.setup, [id])).events.flatMap(({ notes = [] }) => notes);
  expect(await notes()).toEqual([]);
  app.library.trash.put('page', [app.library.pages.of(id)[1].id]);
  expect((await notes()).join(' ')).toContain('signature');
});

test('a file that a person has changed stays, and Make Permanent names it', async () => {
  await using app = await openMirror();
  await app.update();
  const edited = Buffer.concat([readFileSync(app.path(POWER_PDF)), Buffer.from('% a note')]);
  writeFileSync(app.path(POWER_PDF), edited);
  expect(await app.update()).toEqual([]);

  const pages = [1, 2].map((id) => app.library.pages.idsOf(id)[0]);
  await app.editor.apply(
    'Redact',
    pages,
    redact(() => [[0, 0.21, 1, 0.2]]),
  );
  expect(await app.makePermanent(pages)).toEqual([
    expect.stringMatching(/may still show it: [^,]+Northern Power.pdf.$/),
  ]);
  expect(readFileSync(app.path(POWER_PDF))).toEqual(edited);
  for (const name of [WATER_PDF, '2026/Northern Power (2).pdf'])
    expect(TEXT_READERS.poppler(app.path(name))).toMatch(/^(?!.*Total due).*Date/s);
});

test('a missing folder is reported, named by an erasure, not made again, and caught up with', async () => {
  await using app = await openMirror();
  await app.update();
  const { folder } = app.setup;
  renameSync(folder, `${folder} unplugged`);
  const [page] = app.library.pages.idsOf(1);
  await app.editor.apply(
    'Redact',
    [page],
    redact(() => [[0, 0.21, 1, 0.2]]),
  );
  await expect(app.update()).rejects.toThrow('folder is missing');
  expect(await app.makePermanent([page])).toEqual([expect.stringContaining(app.path(WATER_PDF))]);
  expect(existsSync(folder)).toBe(false);

  renameSync(`${folder} unplugged`, folder);
  expect(await app.update()).toEqual(['written']);
  expect(TEXT_READERS.poppler(app.path(WATER_PDF))).not.toContain('Total due');
});

test('a document that cannot be written holds up no other', async () => {
  await using app = await openMirror();
  writeFileSync(app.path('2025'), 'a file where a folder is wanted');
  const { failures } = await app.mirror.update(app.setup, [1, 2]);
  expect(failures).toMatchObject([{ documentId: 1, failure: { code: 'write-failed' } }]);
  rmSync(app.path('2025'));
  expect([await app.update(), app.files()]).toEqual([['written'], [WATER_PDF, POWER_PDF]]);
});

test.for([false, true])(
  'a file that is taken away is written again, unless it is handed over: %s',
  async (handsOver) => {
    await using app = await openMirror({ handsOver });
    await app.update();
    rmSync(app.path(WATER_PDF));
    changeDocuments(app.library, [1], { sender: WATER.sender, date: WATER.date });
    expect(await app.update()).toEqual(handsOver ? [] : ['written']);
    await app.editor.apply('Rotate', { documentId: 1 }, rotate(2));
    expect(await app.update()).toEqual(['written']);
  },
);

test('a redaction that comes while the file is being made is in the file', async () => {
  await using app = await openMirror();
  app.engine.holds = (job) => job === 'encode';
  const updating = app.mirror.update(app.setup, [1]);
  await vi.waitUntil(() => app.engine.held.length > 0, { timeout: 60_000 });
  await app.editor.apply(
    'Redact',
    { documentId: 1 },
    redact(() => [[0, 0.21, 1, 0.2]]),
  );
  app.engine.releaseAll();
  expect((await updating).events).toHaveLength(1);
  expect(TEXT_READERS.poppler(app.path(WATER_PDF))).not.toContain('Total due');
});

test('a restore leaves the files of newer documents alone, and still knows the others', async () => {
  await using app = await openMirror();
  const backup = join(tempFolder(), 'backup.flatleaf');
  await backUp(app.library, backup);
  await app.add([await billFile({ sender: 'Shield Insurance', date: '2024-01-15' })]);
  await app.update();
  await restore(app.library, backup);
  changeDocuments(app.library, [1], { sender: 'River Water' });
  await app.update();
  expect(app.files()).toEqual(['2024/Shield Insurance.pdf', '2025/River Water.pdf', POWER_PDF]);
});

test("after any edits, strays and interruptions, the folder is the library's image beside all that people put there", async () => {
  const step = fc.tuple(
    fc.constantFrom('sender', 'rotate', 'trash', 'undo', 'stray', 'edit', 'delete', 'update', 'cut'),
    fc.nat(11),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 8, maxLength: 16 }), async (steps) => {
      await using app = await openMirror();
      const { library } = app;
      const theirs = new Map<string, string>();
      const write = (name: string) => {
        theirs.set(name, `theirs ${theirs.size}`);
        mkdirSync(app.path(posix.dirname(name)), { recursive: true });
        writeFileSync(app.path(name), theirs.get(name)!);
      };
      changeDocuments(library, [1, 2], { date: '2026-01-01', sender: 'A' });
      library.history.forget();
      for (const [name, number] of steps) {
        const [id, sender] = [1 + (number % 2), 'ABC'[number % 3]];
        const file = app.files().at(number % app.files().length);
        if (name === 'sender' && library.documents.find(id)) changeDocuments(library, [id], { sender });
        else if (name === 'rotate') await app.editor.apply('Rotate', { documentId: id }, rotate(2));
        else if (name === 'trash') library.trash.put('document', [id]);
        else if (name === 'undo') library.history.undo();
        else if (name === 'stray') write(`2026/${sender}.pdf`);
        else if (name === 'edit' && file) write(file);
        else if (name === 'delete' && file) {
          rmSync(app.path(file));
          theirs.delete(file);
        } else if (name === 'update') await app.update();
        else if (name === 'cut') {
          // As a kill leaves it: the file has its name, or has not, and the library has not heard.
          const confirm = vi.spyOn(library.mirrorFiles, 'confirm').mockImplementation((_, place) => {
            if (number % 2) place?.();
            throw new Error('killed');
          });
          await app.mirror.update(app.setup, [id]);
          confirm.mockRestore();
        }
      }
      await app.update();
      expect(await app.update()).not.toContain('written');

      for (const [name, content] of theirs) expect(readFileSync(app.path(name), 'utf8')).toBe(content);
      const live = library.documents.list();
      const ours = app.files().filter((name) => !theirs.has(name));
      const recorded = live.map(({ id }) => library.mirrorFiles.of(app.setup.folder, id).map(({ path }) => path));
      for (const [index, { sender }] of live.entries()) {
        const own = recorded[index].filter((path) => ours.includes(path));
        // A copy that a person has changed stands for its document until that changes too.
        const standing =
          own.length > 0 ? own : recorded[index].filter((path) => path.startsWith(`2026/${sender}`)).slice(0, 1);
        expect(standing).toEqual([expect.stringMatching(new RegExp(`^2026/${sender}( \\(\\d\\))?\\.pdf$`))]);
      }
      expect(ours.filter((name) => !recorded.flat().includes(name))).toEqual([]);
    }),
    { numRuns: 15 },
  );
});
