import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readlinkSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { sandboxAdvice } from '#electron/platform/sandbox';
import { cachedFolder, clearAbandoned } from '#electron/platform/setup/cached';
import { ensureElectron } from '#electron/platform/setup/electron';
import { FALLBACK_VERSION } from '#electron/platform/setup/fallback-electron';
import { unzip } from '#electron/platform/setup/unzip';
import { tempFolder } from '../../support/folders';
import { run } from '../../support/readers';

afterEach(() => void vi.unstubAllEnvs());

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('on Linux', () => {
  test('what a killed set-up left is cleared, and one that is running is left alone', async () => {
    vi.stubEnv('XDG_CACHE_HOME', tempFolder());
    const ended = spawnSync('true').pid;
    for (const name of ['whole', `a.partial-${ended}-x`, 'b.partial-Zx12', `c.partial-${process.pid}-x`])
      mkdirSync(cachedFolder(name), { recursive: true });
    await clearAbandoned();
    expect(readdirSync(cachedFolder(''))).toEqual([`c.partial-${process.pid}-x`, 'whole']);
  });

  test('the stand-in Electron lasts a day, and then the mirror is asked again but not believed', async () => {
    const asked: string[] = [];
    const mirror = createServer((request, response) => response.end(`not Electron ${asked.push(request.url!)}`));
    await once(mirror.listen(0, '127.0.0.1'), 'listening');
    for (const name of ['HTTP_PROXY', 'http_proxy', 'HTTPS_PROXY', 'https_proxy', 'ELECTRON_OVERRIDE_DIST_PATH'])
      vi.stubEnv(name, undefined);
    vi.stubEnv('XDG_CACHE_HOME', tempFolder());
    vi.stubEnv('ELECTRON_MIRROR', `http://127.0.0.1:${(mirror.address() as AddressInfo).port}/`);
    const standIn = cachedFolder(`electron-${FALLBACK_VERSION}-x64`);
    mkdirSync(standIn, { recursive: true });
    for (const name of ['electron', 'version']) writeFileSync(join(standIn, name), '99.0.0');
    utimesSync(standIn, 1000, 1000);

    const notices: string[] = [];
    for (let start = 0; start < 2; start++)
      expect((await ensureElectron((notice) => notices.push(notice))).folder).toBe(standIn);
    mirror.close();
    expect(asked).toEqual([expect.stringMatching(/electron-v.*-linux-x64\.zip$/)]);
    expect(notices.at(-1)).toMatch(/checksum[^]*no security fixes/);
  });

  test('an archive keeps its permissions and links', async () => {
    const folder = tempFolder();
    const script = `import sys, zipfile
with zipfile.ZipFile(sys.argv[1], 'w') as archive:
    for name, mode, content in (('app/run', 0o100755, 'x' * 999999), ('app/link', 0o120777, 'run')):
        entry = zipfile.ZipInfo(name)
        entry.external_attr = mode << 16
        archive.writestr(entry, content, zipfile.ZIP_DEFLATED)`;
    run('python3', '-c', script, join(folder, 'app.zip'));
    await unzip(join(folder, 'app.zip'), folder);
    const { size, mode } = statSync(join(folder, 'app/link'));
    expect([readlinkSync(join(folder, 'app/link')), size, mode & 0o100]).toEqual(['run', 999_999, 0o100]);
  });

  test('the cure for the sandbox is named only where namespaces are denied, with its path quoted', () => {
    const folder = join(tempFolder(), "it's here");
    mkdirSync(folder);
    writeFileSync(join(folder, 'chrome-sandbox'), '');
    expect(sandboxAdvice(folder, () => true)).toBeUndefined();
    const [, path] = /sudo chmod 4755 (.*)$/.exec(sandboxAdvice(folder, () => false)!)!;
    expect(String(run('sh', '-c', `printf %s ${path}`))).toBe(join(folder, 'chrome-sandbox'));
  });
});
