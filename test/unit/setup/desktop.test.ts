import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { pathOfArgument } from '#electron/platform/file-argument';
import { packageRoot } from '#electron/platform/paths';

test.each(['scan.jpg', 'Müller 100% #1?.jpg', '請求書.pdf', 'file:1.jpg'])(
  '%s is found by path and by address',
  (name) => {
    expect(pathOfArgument(name)).toBe(resolve(name));
    expect(pathOfArgument(pathToFileURL(name).href)).toBe(resolve(name));
  },
);

test.skipIf(process.platform === 'win32').each([
  ['file://localhost/home/a.jpg', '/home/a.jpg'],
  ['FILE:/home/a b#2.jpg', '/home/a b#2.jpg'],
  ['file://server/share/a.jpg', 'file://server/share/a.jpg'],
  ['smb://server/share/a.jpg', 'smb://server/share/a.jpg'],
])('the argument %s names %s', (argument, path) => expect(pathOfArgument(argument)).toBe(path));

test('the AppImage’s menu entry, as electron-builder writes it, keeps the sandbox and matches the window', async () => {
  const builder = (path: string) => createRequire(import.meta.url)(`app-builder-lib/out/${path}`);
  builder('index');
  const config = await builder('util/config/config').getConfig(packageRoot, null, null);
  const packager = {
    config,
    platformSpecificBuildOptions: config.linux,
    executableName: config.linux.executableName,
    fileAssociations: [],
    appInfo: { productName: config.productName },
    info: { metadata: JSON.parse(readFileSync(resolve(packageRoot, 'package.json'), 'utf8')) },
  };
  const helper = new (builder('targets/LinuxTargetHelper').LinuxTargetHelper)(packager);
  const target = new (builder('targets/appimage/AppImageTarget').default)('', packager, helper, '');
  expect((await target.desktopEntry.value).split('\n')).toEqual(
    expect.arrayContaining(['Exec=AppRun %U', 'StartupWMClass=flatleaf']),
  );
  expect(`${helper.getDesktopFileName()}.desktop`).toBe(packager.info.metadata.desktopName);
});
