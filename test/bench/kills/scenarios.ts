import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, existsSync, readdirSync, realpathSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { PDFDocument } from 'pdf-lib';
import { backUp } from '#electron/library/backup';
import { connect } from '#electron/library/connect';
import type { Library } from '#electron/library/library';
import { libraryFile } from '#electron/library/open';
import type { Settings } from '#shared/app/settings';
import { App, appCommand } from '../../support/app';
import { LEAF } from '../../support/book';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { billPdf } from '../../support/letters';
import { freshLibrary, storedContent } from '../../support/library';
import { fileOf } from '../../support/photos';
import { TEXT_READERS } from '../../support/readers';
import { openWorkbench } from '../../support/workbench';

/** The app, running on a library of its own, and about to do the work in which it will be killed. */
export interface Trial {
  dataDir: string;
  /** The name of each page that the app has shown as saved. It grows as the work goes on. */
  acknowledged: string[];
  work(): Promise<unknown>;
  /** Resolves when the app's other processes have gone too, and with them the last hold on its output. */
  kill(): Promise<unknown>;
  /** Throws if a promise other than that of the pages has been broken. */
  check?(library: Library): void;
  /** Does what the next start would, and throws unless that finishes the work exactly. */
  resume?(): Promise<void>;
}

/** Makes copying a library take long enough to be interrupted. */
const BALLAST = randomBytes(12e6);

/** The bytes after a JPEG's end make each a different file. */
const picture = (name: string) => Buffer.concat([LEAF, Buffer.from(name)]);
const numbered = (stem: string, length: number) => Array.from({ length }, (_, index) => `${stem} ${index + 1}.jpg`);

const STORED = [...Array<string>(4).fill('scan.pdf'), ...numbered('photo', 2)];
const [start, backup] = [await backupOf(STORED.slice(3)), await backupOf(numbered('restored', 3))];

/** A library whose pages are prepared, with something large in its trash. */
async function backupOf(names: string[]) {
  const pdf = await PDFDocument.create();
  const image = await pdf.embedJpg(LEAF);
  for (let page = 0; page < 4; page++) pdf.addPage([image.width, image.height]).drawImage(image);
  const scan = await pdf.save();
  await using app = await openWorkbench();
  const { library, preparation } = app;
  const documentId = await app.add(names.map((name) => fileOf(name, name.endsWith('.pdf') ? scan : picture(name))));
  for (const { id } of await preparation.settle({ documentId })) await preparation.thumbnail(id);
  library.trash.put('page', library.pages.add([storedContent(library, 'ballast', BALLAST)], { documentId }));
  const file = join(tempFolder(), 'library.flatleaf');
  await backUp(library, file);
  return file;
}

function folderWith(library: string, settings: Partial<Settings> = {}) {
  const dataDir = tempFolder();
  copyFileSync(library, libraryFile(dataDir));
  writeFileSync(join(dataDir, 'settings.json'), JSON.stringify({ readText: false, ...settings }));
  return dataDir;
}

async function launched(settings?: Partial<Settings>) {
  const dataDir = folderWith(start, settings);
  (await freshLibrary(dataDir))[Symbol.dispose]();
  const app = await App.launch({ dataDir });
  const pid = await app.electron.evaluate(() => process.pid);
  const exited = once(app.electron.process(), 'close');
  const kill = () => (process.kill(pid, 'SIGKILL'), exited);
  return { app, dataDir, kill, acknowledged: [...STORED] };
}

const BILLS = await Promise.all(
  numbered('bill', 6).map(async (name, index) => ({
    name: name.replace('.jpg', '.pdf'),
    bytes: await billPdf({ sender: 'Harbour Water', date: `2026-03-${11 + index}` }),
  })),
);

function folderOfBills() {
  const folder = realpathSync(tempFolder());
  for (const { name, bytes } of BILLS) writeFileSync(join(folder, name), bytes);
  return folder;
}

/** Notes each bill's document as it appears, until all have. */
async function awaitBills(app: App, acknowledged: string[]) {
  for (let seen = 0; seen < BILLS.length; await sleep(10)) {
    for (const { id } of (await app.documents()).slice(1 + seen)) {
      acknowledged.push((await app.api.listPages(id))[0].name);
      seen++;
    }
  }
}

/** Starts the app again, and looks for each bill once when it has caught up. */
async function expectEachBillOnce(dataDir: string) {
  const app = await App.launch({ dataDir });
  await awaitBills(app, []);
  await sleep(6000);
  assert.equal((await app.documents()).length, 1 + BILLS.length, 'each file is a document, once');
  await app.close();
}

export const SCENARIOS: Record<string, () => Promise<Trial>> = {
  async capture() {
    const { app, ...trial } = await launched();
    const work = async () => {
      for (const name of numbered('Camera', 8)) {
        const outcome = await app.page.evaluate(
          ([label, base64]) => {
            const bytes = Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0));
            return window.flatleaf.invoke('addPicture', { name: label, bytes, to: { documentId: 1 } });
          },
          [name, picture(name).toString('base64')],
        );
        if (outcome.ok && outcome.value) trial.acknowledged.push(name);
      }
    };
    return { ...trial, work };
  },

  async import() {
    const { app, ...trial } = await launched();
    const names = numbered('file', 8);
    await app.willOpen(...names.map((name) => fileOf(name, picture(name))));
    let wasAccepted = false;
    return {
      ...trial,
      async work() {
        await app.api.chooseFiles({ documentId: 1 });
        wasAccepted = true;
        while (trial.acknowledged.length < STORED.length + names.length) {
          const shown = await app.api.listPages(1);
          trial.acknowledged.push(...shown.slice(trial.acknowledged.length).map(({ name }) => name));
          await sleep(10);
        }
      },
      check({ pages, imports }) {
        const stored = pages.of(1).map(({ source }) => source.name);
        const total = stored.length - STORED.length + imports.countWaiting();
        assert(total === names.length || (total === 0 && !wasAccepted), 'each file is stored once, or still waiting');
      },
    };
  },

  async 'import, a document each'() {
    const { app, ...trial } = await launched({ severalFiles: { grouping: 'file', asks: false } });
    await app.willOpen(folderOfBills());
    let wasAccepted = false;
    return {
      ...trial,
      async work() {
        await app.api.chooseFiles({ documentId: null });
        wasAccepted = true;
        await awaitBills(app, trial.acknowledged);
      },
      resume: async () => void (wasAccepted && (await expectEachBillOnce(trial.dataDir))),
    };
  },

  async watch() {
    const folder = realpathSync(tempFolder());
    const { app, ...trial } = await launched({ watchedFolders: [{ folder, tags: [], eachItem: false }] });
    for (const { name, bytes } of BILLS) writeFileSync(join(folder, name), bytes);
    return {
      ...trial,
      work: () => awaitBills(app, trial.acknowledged),
      resume: () => expectEachBillOnce(trial.dataDir),
    };
  },

  async mirror() {
    const { app, ...trial } = await launched({ severalFiles: { grouping: 'file', asks: false } });
    await app.api.moveToTrash({ kind: 'document', ids: [1] });
    await app.willOpen(folderOfBills());
    await app.api.chooseFiles({ documentId: null });
    while ((await app.documents()).length < BILLS.length) await sleep(100);
    const folder = realpathSync(tempFolder());
    writeFileSync(join(folder, 'mine.pdf'), 'mine');
    await app.willOpen(folder);
    const ids = BILLS.map((_, index) => index + 2);
    const named = (sender: string) => readdirSync(folder).filter((name) => name.includes(sender)).length;
    return {
      ...trial,
      acknowledged: BILLS.map(({ name }) => name),
      async work() {
        await app.api.chooseMirror({ pattern: '{date} {sender}.pdf', handsOver: false });
        for (const sender of ['Harbour Water', 'River Water']) {
          await app.api.changeDocuments({ ids, change: { sender } });
          while (named(sender) < BILLS.length) await app.api.activity().then(() => sleep(10));
        }
      },
      async resume() {
        const command = (...args: string[]) => flatleaf([...args, '--data-dir', trial.dataDir, '--json']);
        await command('mirror', folder, '--pattern', '{date} {sender}.pdf');
        const wanted = (await command('list')).lines().map(({ title }) => `${title}.pdf`);
        assert.deepEqual(readdirSync(folder).sort(), [...wanted.sort(), 'mine.pdf'], 'a file for each, and no other');
        for (const name of wanted) assert.match(TEXT_READERS.poppler(join(folder, name)), /Harbour Water/);
      },
    };
  },

  async edit() {
    const { app, ...trial } = await launched();
    const ids = STORED.map((_, index) => index + 1);
    let edits = 0;
    return {
      ...trial,
      async work() {
        for (; edits < 8; await app.api.reversePages({ documentId: 1, ids })) {
          await app.api.setLook({ ids, look: { brightness: (edits + 1) / 100 } });
          edits++;
          await app.api.duplicatePages([1]);
          trial.acknowledged.push(STORED[0]);
          await app.api.rotatePages({ ids, turns: 1 });
          await app.api.undo();
        }
      },
      check({ pages }) {
        const looks = new Set(ids.map((id) => pages.get(id).recipe.brightness));
        assert(looks.size === 1 && [...looks][0] >= edits / 100, 'an edit is whole, and kept once it is acknowledged');
      },
    };
  },

  async erase() {
    const { app, ...trial } = await launched();
    await app.api.addRedaction({ id: 1, box: [0.2, 0.2, 0.5, 0.1] });
    let isErased = false;
    return {
      ...trial,
      async work() {
        await app.api.makeRedactionsPermanent([1]);
        isErased = true;
        await app.api.emptyTrash();
      },
      check({ pages, store }) {
        assert.equal(pages.get(1).recipe.redactions.length, 1);
        const pdfs = store.column<string>(
          "SELECT hash FROM originals WHERE substr(bytes, 1, 4) = CAST('%PDF' AS BLOB)",
        );
        assert.deepEqual(
          pdfs,
          isErased ? [] : pdfs.filter((hash) => hash === pages.get(1).source.key),
          'the PDF is gone, or asking again would take it',
        );
      },
    };
  },

  async migration() {
    const dataDir = folderWith('test/fixtures/library-1.sqlite');
    const db = await connect(libraryFile(dataDir), false);
    db.prepare("INSERT INTO originals VALUES ('ballast', ?)").run(BALLAST);
    db.close();
    const { executablePath, args } = await appCommand({ dataDir });
    const child = spawn(executablePath, args, { stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr.resume();
    const exited = once(child, 'close');
    return {
      dataDir,
      acknowledged: ['read.jpg', 'edited.jpg', 'aligned.jpg', 'pending.jpg'],
      async work() {
        // The log's first line follows the opening of the library.
        while (!child.killed && !existsSync(join(dataDir, 'flatleaf.log'))) await sleep(5);
      },
      kill: () => (child.kill('SIGKILL'), exited),
    };
  },

  async restore() {
    const { app, ...trial } = await launched();
    await app.willOpen(backup);
    return {
      ...trial,
      // The window is reloaded at the end, and with it goes the answer.
      work: () => Promise.all([app.page.waitForEvent('load'), app.api.restoreLibrary().catch(() => undefined)]),
      check({ pages }) {
        const names = pages.of(1).map(({ source }) => source.name);
        assert([STORED, numbered('restored', 3)].map(String).includes(String(names)), 'it is one library or the other');
      },
    };
  },
};
