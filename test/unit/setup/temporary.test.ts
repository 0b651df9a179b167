import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { redirectTemporaryFiles, sweepTemporaryFolders, TemporaryFolder } from '#electron/platform/temporary';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';

const GONE = spawnSync(process.execPath, ['--version']).pid;

function folderWith(...names: string[]) {
  const root = tempFolder();
  for (const name of names) {
    mkdirSync(join(root, name));
    writeFileSync(join(root, name, 'page.pdf'), 'secret');
  }
  return root;
}

function useAsTemporary(folder: string) {
  for (const name of ['TMPDIR', 'TMP', 'TEMP']) vi.stubEnv(name, folder);
}

afterEach(() => void vi.unstubAllEnvs());

test('a sweep takes what a process has left, even if its id is in use again, and nothing else', () => {
  const running = `flatleaf-scans-${process.ppid}-aaaaaa`;
  const beforeBoot = `flatleaf-scans-${process.ppid}-bbbbbb`;
  const left = [`flatleaf-sane-${GONE}-cccccc`, `flatleaf-drag-${process.pid}-dddddd`, 'flatleaf-drag-eeeeee'];
  const root = folderWith(running, beforeBoot, 'flatleaf-notes', ...left);
  utimesSync(join(root, beforeBoot), 0, 0);
  useAsTemporary(root);
  using own = new TemporaryFolder('drag');
  expect(sweepTemporaryFolders()).toEqual([]);
  expect(readdirSync(root).sort()).toEqual([basename(own.path), 'flatleaf-notes', running]);
});

test("a process's own temporary folder is emptied of all that it is not using", () => {
  const [system, own] = [folderWith('flatleaf-drag-aaaaaa', 'other'), folderWith('.org.chromium.Chromium.aaaaaa')];
  useAsTemporary(system);
  const sweep = redirectTemporaryFiles(own);
  using scanning = new TemporaryFolder('sane');
  expect(sweep()).toEqual([]);
  expect([readdirSync(system), readdirSync(own)]).toEqual([['other'], [basename(scanning.path)]]);
});

test('every command sweeps', async () => {
  const root = folderWith(`flatleaf-scans-${GONE}-aaaaaa`);
  await flatleaf(['--version'], { env: { ...process.env, TMPDIR: root, TEMP: root } });
  expect(readdirSync(root)).toEqual([]);
});

// Permissions do not stop root, but a path that is longer than the system allows stops anyone.
test.runIf(process.platform === 'linux')('what cannot be removed is named', async () => {
  const root = folderWith('flatleaf-drag-aaaaaa');
  const stuck = join(root, 'flatleaf-drag-aaaaaa');
  spawnSync('mkdir', ['-p', `${'a'.repeat(250)}/`.repeat(17)], { cwd: stuck });
  const { stderr } = await flatleaf(['--version'], { env: { ...process.env, TMPDIR: root } });
  spawnSync('rm', ['-rf', stuck]);
  expect(stderr).toContain(`could not be removed. Delete them yourself: ${stuck}`);
});
