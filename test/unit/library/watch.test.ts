import { appendFileSync, mkdirSync, readdirSync, renameSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasEnding } from '#electron/watch/ending';
import { passOverPresent, REST, Watch } from '#electron/watch/index';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { LEAF } from '../../support/book';
import { tempFolder } from '../../support/folders';
import { billPdf, POWER, WATER } from '../../support/letters';
import { contentsOf } from '../../support/library';
import { openWorkbench, type Workbench } from '../../support/workbench';

const [water, power] = await Promise.all([WATER, POWER].map(billPdf));

/** A watch on a clock of its own. `after` looks now, and again once that time has passed. */
function watching({ library, engine }: Workbench, folder: string) {
  const failures: string[] = [];
  let now = 0;
  const watch = new Watch(
    { folder, tags: ['inbox'], eachItem: false },
    {
      library,
      engine,
      scanOptions: () => DEFAULT_SCAN,
      onTaken() {},
      onFailure: ({ message }) => failures.push(message),
      now: () => now,
    },
  );
  async function after(milliseconds: number) {
    await watch.look();
    now += milliseconds;
    await watch.look();
    return contentsOf(library).map(([, [name]]) => name);
  }
  return { after, failures };
}

test('a JPEG has not ended where only its thumbnail has, and has ended whatever follows it', () => {
  const thumbnail = Buffer.concat([Buffer.of(0xff, 0xe1, 0, 6), Buffer.of(0xff, 0xd8, 0xff, 0xd9)]);
  const photo = Buffer.concat([LEAF.subarray(0, 2), thumbnail, LEAF.subarray(2)]);
  const reserved = Buffer.concat([water.subarray(0, -40), Buffer.alloc(4000)]);
  expect(
    [photo.subarray(0, -500), Buffer.concat([photo, Buffer.alloc(9000, 1)]), water, reserved].map(hasEnding),
  ).toEqual([false, true, true, false]);
});

test('a file is taken when it is whole and at rest, once, and is no undo step', async () => {
  await using app = await openWorkbench();
  app.engine.holds = (job) => job !== 'inspect';
  const folder = tempFolder();
  const { after } = watching(app, folder);
  writeFileSync(join(folder, 'slow.jpg'), LEAF.subarray(0, LEAF.length / 2));
  writeFileSync(join(folder, 'bill.pdf.crdownload'), water);
  expect(await after(REST.unended / 2)).toEqual([]);
  appendFileSync(join(folder, 'slow.jpg'), LEAF.subarray(LEAF.length / 2));
  renameSync(join(folder, 'bill.pdf.crdownload'), join(folder, 'bill.pdf'));
  expect(await after(REST.ended - 1)).toEqual([]);
  expect(await after(1)).toEqual(['bill.pdf', 'slow.jpg']);
  expect([app.library.documents.get(1).tags, app.library.history.undo()]).toEqual([['inbox'], null]);

  // Erased for good, touched, and seen by the next start, beside a file that came meanwhile under an old name.
  app.library.trash.put('document', [1, 2]);
  await app.library.trash.empty();
  utimesSync(join(folder, 'slow.jpg'), 1, 1);
  writeFileSync(join(folder, 'bill.pdf'), power);
  expect(await watching(app, folder).after(REST.ended)).toEqual(['bill.pdf']);
  expect(readdirSync(folder)).toEqual(['bill.pdf', 'slow.jpg']);
});

test('a file that cannot be read is listed once, blocks nothing, and is taken when it is mended', async () => {
  await using app = await openWorkbench();
  const folder = tempFolder();
  const { after, failures } = watching(app, folder);
  writeFileSync(join(folder, 'unwanted.jpg'), LEAF);
  await passOverPresent(app.library, folder);
  writeFileSync(join(folder, 'a.pdf'), 'no PDF');
  writeFileSync(join(folder, 'b.pdf'), water);
  for (let round = 0; round < 2; round++) expect(await after(REST.unended)).toEqual(['b.pdf']);
  expect(failures).toEqual([expect.stringContaining(`${join(folder, 'a.pdf')}: `)]);
  expect(app.library.watchedFiles.failuresIn(folder)).toHaveLength(1);

  renameSync(folder, `${folder} unplugged`);
  await after(0);
  expect(failures[1]).toContain('no such folder');
  renameSync(`${folder} unplugged`, folder);
  writeFileSync(join(folder, 'a.pdf'), power);
  expect(await after(REST.ended)).toEqual(['b.pdf', 'a.pdf']);
  expect(app.library.watchedFiles.failuresIn(folder)).toEqual([]);
});

test('a mirror inside a watched folder does not feed it, even once its files are changed or moved', async () => {
  await using app = await openWorkbench();
  const folder = tempFolder();
  const setup = { folder: join(folder, 'Filed'), pattern: '{sender}.pdf', handsOver: false };
  mkdirSync(setup.folder);
  app.library.mirrorFiles.setUp(setup);
  const { after } = watching(app, folder);
  writeFileSync(join(folder, 'a.pdf'), water);
  writeFileSync(join(folder, 'b.pdf'), power);
  await after(REST.ended);
  await app.mirror.update(setup, [1, 2]);
  appendFileSync(join(setup.folder, 'Harbour Water.pdf'), '% a note\n%%EOF\n');
  renameSync(join(setup.folder, 'Northern Power.pdf'), join(folder, 'moved.pdf'));
  expect(await after(REST.unended)).toEqual(['a.pdf', 'b.pdf']);
});
