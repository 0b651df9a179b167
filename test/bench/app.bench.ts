import { readFileSync } from 'node:fs';
import { takeIn } from '#electron/documents/intake';
import { planArrival } from '#electron/documents/plan';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { prepareToRunApp } from '../../scripts/display';
import { App } from '../support/app';
import { pick, seeded } from '../support/drawing';
import { localEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { freshLibrary, textOf } from '../support/library';
import { fileOf, FORM, GUIDE } from '../support/photos';
import type { Bench } from './bench';
import { compareStartUp, longestTask } from './window';

const [PAGES, OPEN_PAGES, WORDS_A_PAGE] = [5000, 500, 300];

/** One long document and many short ones. The pages share one photo, but each has its own thumbnail and text. */
async function largeLibrary() {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  const engine = localEngine(async ({ key }) => library.originals.read(key));
  const arrival = {
    name: 'guide.jpg',
    bytes: readFileSync(GUIDE),
    to: { documentId: null },
    title: 'First',
    options: DEFAULT_SCAN,
  };
  const [id] = (await takeIn(library, engine, arrival)).pageIds;
  library.pages.settle(library.pages.get(id), await planArrival(library, engine, library.pages.get(id)));
  const content = library.pages.get(id);
  const { jpeg } = await engine.run('preview', { ...content, maxSide: 480 });
  const fingerprint = await engine.run('fingerprint', content);

  const random = seeded(1);
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const words = Array.from({ length: 20_000 }, () =>
    Array.from({ length: 3 + 6 * random() }, () => pick(random, letters)).join(''),
  );
  const line = () => Array.from({ length: 10 }, () => words[Math.floor(words.length * random() ** 3)]).join(' ');
  const lengths = [...Array((PAGES - OPEN_PAGES) / 10).fill(10), OPEN_PAGES];
  const documentIds = library.store.write(() =>
    lengths.map((length, index) => {
      const documentId = library.documents.create(`Document ${index}`);
      for (const page of library.pages.add(Array(length).fill(content), { documentId })) {
        const ink = fingerprint.ink.replace(/./g, () => pick(random, [...'0123']));
        library.thumbnails.put({ id: page, revision: 0 }, jpeg, { ...fingerprint, ink });
        library.texts.put(
          { id: page, revision: 0 },
          ['eng'],
          textOf(...Array.from({ length: WORDS_A_PAGE / 10 }, line)),
        );
      }
      return documentId;
    }),
  );
  library.trash.put('document', [1]);
  return { dataDir, documentId: documentIds.at(-1)!, words };
}

const bench: Bench = async function* () {
  await prepareToRunApp();
  const subject = 'app';
  const { dataDir, documentId, words } = await largeLibrary();
  const app = await App.launch({ dataDir });
  await app.page.getByRole('rowgroup').getByRole('row').first().dblclick();
  await app.cells.first().waitFor();
  const { mouse } = app.page;

  // Every keystroke of a common word and a rare one, from the first letter, which nearly every page matches.
  const queries = [words[0], words[9000]].flatMap((word) => [...word].map((_, end) => word.slice(0, end + 1)));
  const searches = [];
  for (const query of queries) {
    searches.push(
      await app.page.evaluate((text) => {
        const start = performance.now();
        return window.flatleaf.invoke('search', text).then(() => performance.now() - start);
      }, query),
    );
  }
  yield {
    subject,
    measure: 'slowest search while typing',
    flatleaf: `${Math.round(Math.max(...searches))} ms`,
    beside: 'at most 100 ms',
  };

  const activities = {
    async scrolling() {
      await app.cells.first().hover();
      for (let turn = 0; turn < 100; turn++)
        await mouse.wheel(0, turn < 70 ? 500 : -1200).then(() => app.page.waitForTimeout(16));
    },
    async 'dragging a corner'() {
      await app.cells.first().dblclick();
      await app.button('Top-left corner').hover();
      await mouse.down();
      await mouse.move(560, 330, { steps: 120 });
      await mouse.up();
      await app.page.getByAltText('The flattened page', { exact: true }).waitFor();
      await app.page.keyboard.press('Escape');
    },
    async importing() {
      await app.willOpen(
        ...Array.from({ length: 30 }, (_, index) =>
          fileOf(`${index}.jpg`, Buffer.concat([readFileSync(FORM), Buffer.of(index)])),
        ),
      );
      await app.button('Add Files').click();
      await app.page.getByText('Flattening').waitFor();
      await app.page.getByText('Flattening').waitFor({ state: 'hidden' });
    },
  };
  for (const [name, work] of Object.entries(activities)) {
    yield {
      subject,
      measure: `longest task in the window while ${name}`,
      flatleaf: await longestTask(app, work),
      beside: 'at most 100 ms',
    };
  }
  await app.api.undo();
  await app.api.changeSettings({ view: { screen: 'document', documentId } });
  await app.close();

  yield { subject, measure: `start-up into ${OPEN_PAGES} pages`, ...(await compareStartUp(dataDir)) };
};

export default bench;
