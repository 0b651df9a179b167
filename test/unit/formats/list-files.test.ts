import { mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { expect, test } from 'vitest';
import { encodePng } from '#electron/formats/png/write';
import { listFiles, listTree } from '#electron/platform/list-files';
import { flatleaf } from '../../support/cli';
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

function treeOf(...names: string[]) {
  const root = tempFolder();
  for (const name of names) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), encodePng(quadrants()));
  }
  return root;
}

async function walked(root: string, onSkip?: () => void) {
  const skipped: string[] = [];
  const files = await listTree(root, (error) => [skipped.push((error as Error).message), onSkip?.()]);
  return { files: files.map((path) => relative(root, path).replaceAll('\\', '/')), skipped };
}

test('a tree is listed in natural order, without its hidden folders', async () => {
  const files = ['1.png', '2/a.png', '2/deep.jpg/er/b.png', '3.png', '10/a.png'];
  const root = treeOf(...files, '.thumbnails/a.png', '2/@eaDir/a.png', '$RECYCLE.BIN/a.png');
  mkdirSync(join(root, 'empty'));
  expect(await walked(root)).toEqual({ files, skipped: [] });
  await expect(walked(join(root, 'empty'))).rejects.toMatchObject({ code: 'empty' });
});

test('a link within the tree doubles nothing, and one that leaves it is named', async () => {
  const root = join(treeOf('in/a/1.png', 'in/.hidden/2.png', 'beside/3.png'), 'in');
  const links = { 'a/loop': '.', twin: 'a', hidden: '.hidden', out: '../beside', up: '..' };
  for (const [name, target] of Object.entries(links)) symlinkSync(join(root, target), join(root, name), 'junction');
  expect(await walked(root)).toEqual({
    files: ['a/1.png'],
    skipped: ['hidden', 'out', 'up'].map((name) => expect.stringContaining(`${join(root, name)}: this is a link`)),
  });
});

test('a subfolder that cannot be read is named, and the rest are listed', async () => {
  const root = treeOf('b/1.png', 'c/2.png');
  // Root may read anything, so the folder goes in mid-walk, when this link is reported.
  symlinkSync(tempFolder(), join(root, 'a'), 'junction');
  const { files, skipped } = await walked(root, () => rmSync(join(root, 'b'), { recursive: true, force: true }));
  expect(files).toEqual(['c/2.png']);
  expect(skipped[1]).toBe(`${join(root, 'b')}: there is no such file. Check the path.`);
});

test('the command takes a folder’s own files, and names the subfolders that it passes over', async () => {
  const cwd = treeOf('in/1.png', 'in/2024/2.png', 'in/2025/3.png', 'in/.cache/4.png');
  const result = await flatleaf(['scan', 'in', 'in/2025/', '--crop', 'none', '--json', '-o', '{name}.png'], { cwd });
  expect(result.lines()).toMatchObject([{ output: '1.png' }, { output: '3.png' }]);
  expect(result).toMatchObject({
    status: 0,
    stderr: `flatleaf: ${join('in', '2024')}: this subfolder is passed over. Name it too, to include it.\n`,
  });
});
