import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planPage } from '#electron/engine/plan/index';
import { renderPage } from '#electron/engine/render/index';
import { Workspace, type Source } from '#electron/engine/workspace';
import { Arena } from '#electron/imaging/arena';
import { FILTERS } from '#shared/page/recipe';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { GUIDE, RECEIPT } from '../../support/photos';

const newWorkspace = () => new Workspace(async ({ key }) => readFileSync(key));
const pageOf = (path: string) => ({ key: path, name: path, index: 0 });

async function scanned(source: Source, filter = DEFAULT_SCAN.filter) {
  const [{ recipe }] = await planPage(source, { ...DEFAULT_SCAN, filter });
  return Buffer.from((await renderPage(source, recipe, 900)).picture.data);
}

async function borrowing<Result>(workspace: Workspace, path: string, work: (source: Source) => Promise<Result>) {
  using arena = new Arena();
  return await work(await workspace.source(pageOf(path), arena));
}

test.each(FILTERS)('a page made in an arena, over what another left, is the same in %s', async (filter) => {
  const workspace = newWorkspace();
  await borrowing(workspace, GUIDE, (source) => source.pixels());
  const borrowed = await borrowing(workspace, RECEIPT, (source) => scanned(source, filter));
  expect(borrowed.equals(await scanned(await newWorkspace().source(pageOf(RECEIPT)), filter))).toBe(true);
});

test('nothing that is borrowed stays in the cache', async () => {
  const workspace = newWorkspace();
  const first = await borrowing(workspace, RECEIPT, scanned);
  await borrowing(workspace, GUIDE, scanned);
  expect(first.equals(await scanned(await workspace.source(pageOf(RECEIPT))))).toBe(true);
});

test('a borrowed picture that outlives its job cannot be used, wherever it was put', async () => {
  const kept = await borrowing(newWorkspace(), RECEIPT, async (source) => new Map([['photo', await source.pixels()]]));
  expect(() => kept.get('photo')!.data).toThrow('after its arena was released');
});
