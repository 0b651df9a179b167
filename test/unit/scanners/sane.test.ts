import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { isSameDevice } from '#electron/scanners/index';
import { openSane } from '#electron/scanners/sane/index';
import { abilitiesIn, readOptions, SETUP_STEPS, sourceArguments } from '#electron/scanners/sane/options';
import type { ScanSetup } from '#shared/devices/scanner';
import { tempFolder } from '../../support/folders';

const FEEDER: ScanSetup = { source: 'feeder', dpi: 150, color: 'gray' };

test('a backend’s own words are understood', () => {
  const options = readOptions(`
    --source ADF Front|ADF Back|ADF Duplex|Card Front [ADF Front]
    --mode Black & White|Gray[Error Diffusion]|True Gray|24bit Color [24bit Color]
    --resolution 100|200|600dpi [200]
    -x 0..215.9mm (in steps of 0.1) [215.9]
    -y 0..355mm [inactive]`);
  expect(sourceArguments(options)).toEqual({ feeder: ['--source=ADF Front'], duplex: ['--source=ADF Duplex'] });
  expect(abilitiesIn(options, 'feeder')).toMatchObject({ dpis: [100, 200, 600], colors: ['color', 'gray'] });
  expect(SETUP_STEPS.flatMap((step) => step(options, FEEDER))).toEqual([
    '--mode=True Gray',
    '--resolution=150',
    '-x',
    '215.9',
  ]);
});

test.each([
  ['escl:https://192.0.2.7:443', '', 'http://192.0.2.7/eSCL', true],
  ['escl:https://192.0.2.8:443', '', 'http://192.0.2.7/eSCL', false],
  ['escl:http://localhost:60000', '', 'http://192.0.2.7/eSCL', false],
  ['escl:http://localhost:60000', '', 'http://127.0.0.1:60000/eSCL', true],
  ['escl:http://localhost:60001', '', 'http://127.0.0.1:60000/eSCL', false],
  ['airscan:e0:Paperjet', 'ip=192.0.2.7, 2001:db8::7', 'http://192.0.2.7/eSCL', true],
  ['airscan:e0:Paperjet', 'ip=192.0.2.70', 'http://192.0.2.7/eSCL', false],
  ['airscan:e1:Paperjet (USB)', 'ip=127.0.0.1', 'http://192.0.2.7/eSCL', false],
])('%s (%s) is the scanner at %s: %s', (device, type, address, isSame) => {
  expect(isSameDevice({ id: `sane:${device}`, name: 'Paperjet', type }, new URL(address))).toBe(isSame);
});

describe.skipIf(process.platform === 'win32')('with a stand-in for scanimage', () => {
  afterEach(() => void vi.unstubAllEnvs());

  /** `options` is shell that prints them, and `ending` is shell that runs after two sides. */
  async function scanWith(options: string, setup: ScanSetup, ending = 'exit 0') {
    const folder = tempFolder();
    const script = `#!/bin/sh
case "$*" in *--all-options) ${options}
exit 0;; esac
printf %s "$*" > "${folder}/arguments"
for side in 1 2; do echo picture > $side.png; echo $side.png; done
${ending}`;
    writeFileSync(join(folder, 'scanimage'), script, { mode: 0o755 });
    vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
    const scanner = await openSane('sane:stand-in');
    const sides: Uint8Array[] = [];
    let end = 'complete';
    try {
      for await (const side of scanner.scan(setup, new AbortController().signal)) sides.push(side);
    } catch (error) {
      end = (error as Error).message;
    }
    const args = readFileSync(join(folder, 'arguments'), 'utf8').replace(/^\S+ | --format.*/g, '');
    return { sources: scanner.abilities.map(({ source }) => source), sides: sides.length, end, args };
  }

  const FUJITSU = `height=$(echo "$*" | sed -n 's/.*--page-height=\\([0-9.]*\\).*/\\1/p')
echo "    --source ADF Front|ADF Duplex [ADF Front]
    --resolution 50..600dpi (in steps of 1) [600]
    --page-width 0..215.9mm (in steps of 0.02) [215.9]
    --page-height 0..3000mm (in steps of 0.02) [279.4]
    -x 0..215.9mm (in steps of 0.02) [215.9]
    -y 0..\${height:-279.4}mm (in steps of 0.02) [279.4]"`;

  test.each([
    [150, 3000],
    [600, 2075],
  ])('at %i dpi, the page and then the area are set to %i mm', async (dpi, length) => {
    expect((await scanWith(FUJITSU, { ...FEEDER, dpi })).args).toBe(
      `--source=ADF Front --resolution=${dpi} --page-width=215.9 --page-height=${length} -x 215.9 -y ${length}`,
    );
  });

  test('a Panasonic with no source is a feeder, with both sides, that takes the whole stack', async () => {
    const options = `echo "    --duplex[=(yes|no)] [no]\n    --feeder-mode single|continuous [single]"`;
    expect(await scanWith(options, { ...FEEDER, source: 'duplex' })).toEqual({
      sources: ['feeder', 'duplex'],
      sides: 2,
      end: 'complete',
      args: '--duplex=yes --feeder-mode=continuous',
    });
  });

  test.each([
    ['exit 7', /^complete/],
    ['exit 6', /jammed/],
    ['echo "scanimage: sane_read: Out of memory" >&2; echo Batch terminated >&2; exit 10', /broke.*Out of memory/],
    ['kill -9 $$', /broke.*SIGKILL/],
  ])('after "%s", the sides stay and the end is named', async (ending, end) => {
    expect(await scanWith(FUJITSU, FEEDER, ending)).toMatchObject({ sides: 2, end: expect.stringMatching(end) });
  });
});
