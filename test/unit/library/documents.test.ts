import { join } from 'node:path';
import { expect, test } from 'vitest';
import { takeIn } from '#electron/documents/intake';
import { encodePng } from '#electron/formats/png/write';
import type { Library } from '#electron/library/library';
import { DEFAULT_SCAN } from '#shared/page/scan-options';
import { flatleaf } from '../../support/cli';
import { drawTextSheet, photograph } from '../../support/drawing';
import { localEngine } from '../../support/engine';
import { tempFolder } from '../../support/folders';
import { changePage, contentsOf, freshLibrary } from '../../support/library';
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

test('the command reports the pages that nobody has checked, and still exits with 0', async () => {
  const dataDir = tempFolder();
  using library = await freshLibrary(dataDir);
  const { documentId, pageIds } = await add(library, 'photo.png', photo);
  changePage(library, pageIds[0], { pending: null, review: [{ reason: 'glare', places: [] }] });
  const run = () =>
    flatleaf(['export', String(documentId), '--data-dir', dataDir, '-o', join(tempFolder(), 'out.pdf'), '--json']);

  const flagged = await run();
  expect(flagged.lines()).toMatchObject([{ review: ['glare'] }]);
  expect(flagged).toMatchObject({ status: 0, stderr: expect.stringMatching(/photo.png: check page 1 .* Glare may/) });
  changePage(library, pageIds[0], { review: [] });
  const checked = await run();
  expect([checked.lines()[0].review, checked.stderr]).toEqual([[], '']);
});

test.runIf(process.platform === 'linux')('with no display, the command says so and names one that works', async () => {
  const env = { ...process.env, DISPLAY: '', WAYLAND_DISPLAY: '', npm_lifecycle_event: 'start' };
  expect(await flatleaf([], { env })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('npm start -- scan resources/samples -o out.pdf'),
  });
});
