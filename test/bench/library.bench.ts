import { readFileSync } from 'node:fs';
import { takeIn } from '#electron/documents/intake';
import { planArrival } from '#electron/documents/plan';
import { median } from '#shared/maths/statistics';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { prepareToRunApp } from '../../scripts/display';
import { App } from '../support/app';
import { pick, seeded } from '../support/drawing';
import { localEngine } from '../support/engine';
import { tempFolder } from '../support/folders';
import { freshLibrary, textOf } from '../support/library';
import { GUIDE } from '../support/photos';
import type { Bench } from './bench';
import { compareStartUp, longestTask } from './window';

const [DOCUMENTS, SENDERS, TAGS, WORDS_A_PAGE] = [20_000, 800, 30, 60];

/** Twelve years of documents, a fifth of them with two pages. They share one photo, but no text and no facts. */
async function largeLibrary() {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  const engine = localEngine(async ({ key }) => library.originals.read(key));
  const arrival = { name: 'guide.jpg', bytes: readFileSync(GUIDE), to: { documentId: null }, title: 'First' };
  const [id] = (await takeIn(library, engine, { ...arrival, options: DEFAULT_SCAN })).pageIds;
  library.pages.settle(library.pages.get(id), await planArrival(library, engine, library.pages.get(id)));
  const content = library.pages.get(id);
  const { jpeg } = await engine.run('preview', { ...content, maxSide: 240 });
  const fingerprint = { ...(await engine.run('fingerprint', content)), twins: [] };
  library.trash.put('document', [1]);

  const random = seeded(1);
  const letters = [...'abcdefghijklmnopqrstuvwxyz'];
  const words = Array.from({ length: 20_000 }, () =>
    Array.from({ length: 3 + 6 * random() }, () => pick(random, letters)).join(''),
  );
  const often = (among: number) => words[Math.floor(among * random() ** 3)];
  const fact = (value: string) => ({
    value,
    confidence: random() < 0.01 ? 0.5 : 1,
    page: 0,
    box: [0.1, 0.1, 0.3, 0.03] as const,
  });
  library.store.write(() => {
    for (let index = 0; index < DOCUMENTS; index++) {
      const documentId = library.documents.create();
      const pages = library.pages
        .add(Array(index % 5 ? 1 : 2).fill(content), { documentId })
        .map((id) => ({ id, revision: 0 }));
      for (const page of pages) {
        library.thumbnails.put(page, jpeg, fingerprint);
        const lines = Array.from({ length: WORDS_A_PAGE / 10 }, () =>
          Array.from({ length: 10 }, () => often(words.length)).join(' '),
        );
        library.texts.put(page, ['eng'], textOf(...lines));
      }
      const date = new Date(Date.UTC(2015, 0, 4380 * random())).toISOString().slice(0, 10);
      const [sender, total] = [`${often(SENDERS)} Ltd`, (300 * random()).toFixed(2)];
      library.facts.put(
        documentId,
        { date: fact(date), sender: fact(sender), total: fact(total), currency: index % 9 ? 'EUR' : 'USD' },
        pages,
      );
      library.history.update('documents', documentId, { tags: JSON.stringify(index % 4 ? [often(TAGS)] : []) });
    }
  });
  return { dataDir, words };
}

/** Milliseconds from using a control to the frame that shows the result. A list takes the option at `choice`. */
function respond({ page }: App, selector: string, choice?: number) {
  return page.locator(selector).evaluate(async (control: HTMLSelectElement, index) => {
    const start = performance.now();
    if (index === undefined) control.click();
    else Object.assign(control, { selectedIndex: index }).dispatchEvent(new Event('change', { bubbles: true }));
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    return performance.now() - start;
  }, choice);
}

/** Each use of a control, by the clock and in the processor time of the window's thread, which a busy machine spoils less. */
async function timeEach(app: App, uses: [selector: string, choice?: number][]) {
  const session = await app.page.context().newCDPSession(app.page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const worked = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!.value;
  const [clock, processor]: number[][] = [[], []];
  for (const [selector, choice] of uses) {
    const before = await worked();
    clock.push(await respond(app, selector, choice));
    processor.push((await worked()) - before);
  }
  await session.detach();
  return `${spread(clock)}; processor ${spread(processor)}`;
}

const spread = (times: number[]) => `${Math.round(median(times))}, ${Math.round(Math.max(...times))} ms`;

export default (async function* () {
  await prepareToRunApp();
  const [subject, beside] = ['library', 'at most 100 ms'];
  const { dataDir, words } = await largeLibrary();
  const app = await App.launch({ dataDir });
  const { page } = app;
  await page.getByText('20,000 documents').waitFor();
  await page.waitForTimeout(5000);

  const sorts = ['sender', 'title', 'total', 'tags', 'pages', 'date'].flatMap((column) =>
    Array<[string]>(2).fill([`[role=columnheader].${column} button`]),
  );
  yield {
    subject,
    measure: 'sorting 20,000 documents by each column, both ways: median, worst',
    flatleaf: await timeEach(app, sorts),
    beside,
  };

  const filters = ['Year', 'Tag', 'Sender'].flatMap((facet) =>
    [1, 2, 0].map((choice): [string, number] => [`select[aria-label=${facet}]`, choice]),
  );
  yield {
    subject,
    measure: 'filtering by year, tag and sender: median, worst',
    flatleaf: await timeEach(app, filters),
    beside,
  };

  for (const layout of ['Grid', 'Table']) {
    await page.getByRole('radio', { name: layout }).click();
    await page.mouse.move(700, 400);
    const flatleaf = await longestTask(app, async () => {
      for (let turn = 0; turn < 60; turn++)
        await page.mouse.wheel(0, turn < 40 ? 500 : 9000).then(() => page.waitForTimeout(16));
    });
    yield { subject, measure: `longest task while scrolling the ${layout.toLowerCase()}`, flatleaf, beside };
  }

  const timed = (call: 'search' | 'changeDocuments', input: unknown) =>
    page.evaluate(
      async ([name, value]) => {
        const start = performance.now();
        await window.flatleaf.invoke(name, value);
        return performance.now() - start;
      },
      [call, input] as const,
    );
  const searches = [];
  for (const word of [words[0], words[9000]])
    for (let end = 1; end <= word.length; end++) searches.push(await timed('search', word.slice(0, end)));
  yield { subject, measure: 'search while typing: median, worst', flatleaf: spread(searches) };

  const flatleaf = await longestTask(app, async () => {
    for (const id of [2, 3, 4])
      await timed('changeDocuments', { ids: [id], change: { tag: ['new'] } }).then(() => page.waitForTimeout(500));
  });
  yield { subject, measure: 'longest task after a document is edited', flatleaf, beside };
  await app.close();

  yield { subject, measure: 'start-up into 20,000 documents', ...(await compareStartUp(dataDir)) };
} satisfies Bench);
