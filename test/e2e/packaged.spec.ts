import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { flipFuses, FuseV1Options, FuseVersion, getCurrentFuseWire } from '@electron/fuses';
import { packageRoot } from '#electron/platform/paths';
import { expect, test } from '../support/e2e';
import { tempFolder } from '../support/folders';
import { assertSound, TEXT_READERS } from '../support/readers';

const [DISABLED, ENABLED] = ['0', '1'].map((state) => state.charCodeAt(0));

test.skip(process.platform !== 'linux', 'Elsewhere, changing a fuse would break the signature.');

test(
  'the packaged app is hardened, and turns a photo into a searchable PDF',
  { tag: '@release' },
  async ({ launch }) => {
    test.slow();
    const output = tempFolder();
    const script = (...args: string[]) =>
      execFileSync(process.execPath, ['--import', 'tsx', ...args], { cwd: packageRoot });
    script('scripts/distributable.ts');
    script('scripts/package.ts', '--output', output);
    const folder = join(output, process.arch === 'x64' ? 'linux-unpacked' : `linux-${process.arch}-unpacked`);
    const executable = join(folder, 'flatleaf');
    expect(readFileSync(join(folder, 'resources/THIRD-PARTY-NOTICES.txt'), 'utf8')).toMatch(/^wasm-vips \d/m);
    expect(await getCurrentFuseWire(executable)).toMatchObject({
      [FuseV1Options.RunAsNode]: DISABLED,
      [FuseV1Options.EnableNodeOptionsEnvironmentVariable]: DISABLED,
      [FuseV1Options.EnableNodeCliInspectArguments]: DISABLED,
      [FuseV1Options.OnlyLoadAppFromAsar]: ENABLED,
    });

    // Playwright attaches through the inspector, so this throwaway copy gets that one fuse back.
    await flipFuses(executable, { version: FuseVersion.V1, [FuseV1Options.EnableNodeCliInspectArguments]: true });
    const [photo, heic] = ['resources/samples/1 guide.jpg', 'test/fixtures/quadrants.heic'].map((file) =>
      join(packageRoot, file),
    );
    const app = await launch({ executable, args: [photo, heic] });
    expect(await app.electron.evaluate(({ app }) => app.isPackaged)).toBe(true);
    const pages = await app.settled(2);
    expect(pages[0].recipe.corners).not.toBeNull();

    const pdf = join(output, 'scan.pdf');
    await app.willSave(pdf);
    await app.menu('export');
    await app.page
      .getByRole('dialog')
      .getByRole('button', { name: /^Export/ })
      .click();
    await expect.poll(() => existsSync(pdf), { timeout: 180_000 }).toBe(true);
    assertSound(pdf);
    expect(TEXT_READERS.poppler(pdf)).toContain('Type lighthouse into the search');

    // What only a first use loads must be in the package too: here, PDFium and the barcode library.
    await app.willOpen(pdf);
    await app.menu('addFiles');
    await app.settled(4);
    expect(await app.api.separatorCode()).toHaveLength(21);
  },
);
