import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { takeIn } from '#electron/documents/intake';
import { makePermanent } from '#electron/documents/redaction';
import { encodePng } from '#electron/engine/codecs/write';
import { duplicatePages } from '#electron/library/arrange';
import type { Library } from '#electron/library/library';
import { boxCorners } from '#shared/geometry';
import { UNWATCHED } from '#shared/progress';
import { UNTOUCHED } from '#shared/recipe';
import { DEFAULT_SCAN } from '#shared/scan-options';
import { flatleaf } from '../../support/cli';
import { drawTextSheet, photograph } from '../../support/drawing';
import { localEngine, sourceOf } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { contentsOf, freshLibrary } from '../../support/library';
import { pageSizes } from '../../support/readers';

const { sheet } = await drawTextSheet(1, { dpi: 80 });
const photo = encodePng(photograph(sheet, { size: { width: 900, height: 1200 } }).photo);

const engineOf = (library: Library) => localEngine(async ({ key }) => library.originals.read(key));

function add(library: Library, name: string, bytes: Uint8Array) {
  return takeIn(library, engineOf(library), {
    name,
    bytes,
    to: { documentId: null },
    title: 'Post',
    options: DEFAULT_SCAN,
  });
}

test('a file that cannot be read leaves nothing behind, not even a document', async () => {
  using library = await freshLibrary();
  await expect(add(library, 'half.png', photo.subarray(0, photo.length / 2))).rejects.toMatchObject({
    code: 'damaged',
    file: 'half.png',
  });
  expect(contentsOf(library)).toEqual([]);
  expect(library.store.column('SELECT hash FROM originals')).toEqual([]);
});

test('the command finds a page that was stored but not yet detected, and exports it', async () => {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  const { documentId } = await add(library, 'photo.png', photo);
  const run = (id: number) =>
    flatleaf(['export', String(id), '--data-dir', dataDir, '-o', join(dataDir, '{name}.pdf'), '--json']);

  expect((await run(documentId)).lines()).toMatchObject([{ file: 'photo.png', output: join(dataDir, 'Post.pdf') }]);
  const [[width, height]] = pageSizes(join(dataDir, 'Post.pdf'));
  expect(width / height).toBeCloseTo(210 / 297, 2);
  expect((await run(documentId)).status).toBe(5);
  expect(await run(99)).toMatchObject({ status: 3, stderr: expect.stringContaining('no document 99') });
});

test('a permanent redaction erases the pixels from the original, and from a copy of the page', async () => {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  const { pageIds } = await add(library, 'photo.png', photo);
  const [copy] = duplicatePages(library, pageIds);
  library.pages.update(pageIds[0], { recipe: { ...UNTOUCHED, redactions: [boxCorners([400, 500, 100, 100])] } });
  // The rows above the box are compressed to the same bytes in the new original, so this is from below it.
  const stretch = Buffer.from(photo.subarray(-20_040, -20_000));
  const holders = () => readdirSync(dataDir).filter((name) => readFileSync(join(dataDir, name)).includes(stretch));
  expect(holders()).not.toEqual([]);

  await makePermanent(library, engineOf(library), pageIds, UNWATCHED);
  expect(holders()).toEqual([]);
  expect(library.history.undo()).toBeNull();
  for (const id of [pageIds[0], copy]) {
    const { data, width, channels } = await (
      await sourceOf(library.originals.read(library.pages.get(id).source.key))
    ).pixels();
    expect(data[(550 * width + 450) * channels]).toBeLessThan(10);
    expect(data[(50 * width + 50) * channels]).toBeGreaterThan(60);
  }
});

test.runIf(process.platform === 'linux')('with no display, the command says so and names one that works', async () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', npm_lifecycle_event: 'start' };
  expect(await flatleaf([], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('npm start -- scan resources/samples -o out.pdf'),
  });
});
