import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { planPage } from '#electron/engine/pipeline/plan';
import { renderPage } from '#electron/engine/pipeline/render';
import { Workspace, type Source } from '#electron/engine/workspace';
import { FILTERS } from '#shared/page/recipe';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { GUIDE, RECEIPT } from '../../support/photos';

const newWorkspace = () => new Workspace(async ({ key }) => readFileSync(key));
const pageOf = (path: string) => ({ key: path, name: path, index: 0 });

async function scanned(source: Source, filter = DEFAULT_SCAN.filter) {
  const [{ recipe }] = await planPage(source, { ...DEFAULT_SCAN, filter });
  return Buffer.from((await renderPage(source, recipe, 900)).picture.data);
}

test.each(FILTERS)('a page made in passing, over what another left, is the same in %s', async (filter) => {
  const workspace = newWorkspace();
  await workspace.inPassing(pageOf(GUIDE), (source) => source.pixels());
  const inPassing = await workspace.inPassing(pageOf(RECEIPT), (source) => scanned(source, filter));
  expect(inPassing.equals(await scanned(await newWorkspace().source(pageOf(RECEIPT)), filter))).toBe(true);
});

test('nothing that is made in passing stays in the cache, where the next page would write over it', async () => {
  const workspace = newWorkspace();
  const first = await workspace.inPassing(pageOf(RECEIPT), scanned);
  await workspace.inPassing(pageOf(GUIDE), scanned);
  expect(first.equals(await scanned(await workspace.source(pageOf(RECEIPT))))).toBe(true);
});
