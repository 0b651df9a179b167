import { mkdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { encodePng } from '#electron/engine/codecs/write';
import { listFiles } from '#electron/platform/list-files';
import { tempFolder } from '../../support/folders';
import { quadrants, saved } from '../../support/swatches';

async function listed(files: Record<string, Uint8Array | string>) {
  const folder = tempFolder();
  mkdirSync(join(folder, 'inner.jpg'));
  for (const [name, content] of Object.entries(files)) saved(name, content, folder);
  return (await listFiles(folder)).map((path) => basename(path));
}

test('a folder is listed in natural order', async () => {
  const names = ['page.png', 'page 2.png', 'Page 3.png', 'page 10.png'];
  expect(await listed(Object.fromEntries(names.toReversed().map((name) => [name, ''])))).toEqual(names);
});

test('hidden and unrelated files are passed over, but no picture is, whatever its name', async () => {
  const png = encodePng(quadrants());
  const files = { '._a.png': png, 'Thumbs.db': 'x', 'notes.txt': 'BMW service', 'a.dng': 'II*\0', download: png };
  expect(await listed({ ...files, 'empty.jpg': '' })).toEqual(['download', 'empty.jpg']);
});

test('a missing path and a folder without pictures are refused', async () => {
  await expect(listFiles(join(tempFolder(), 'gone'))).rejects.toMatchObject({ code: 'not-found' });
  await expect(listed({ 'notes.txt': 'x' })).rejects.toMatchObject({ code: 'empty' });
});
