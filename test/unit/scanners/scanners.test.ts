import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/engine/codecs/write';
import { runScanner } from '#electron/main/scanning';
import { openScanner } from '#electron/scanners/index';
import { abilitiesIn, readOptions, setupArguments, sourceArguments } from '#electron/scanners/sane/options';
import type { ScanSetup } from '#shared/devices/scanner';
import { flatleaf } from '../../support/cli';
import { drawSheet, drawTextSheet } from '../../support/drawing';
import { tempFolder } from '../../support/folders';
import { pageSizes } from '../../support/readers';
import { fakeNetwork, fakeScanner, type Turn } from '../../support/scanner';
import { openWorkbench } from '../../support/workbench';

const A5 = { size: [148, 210], dpi: 150 } as const;
const front = encodeJpeg((await drawTextSheet(1, A5)).sheet, 80);
const blank = encodeJpeg(await drawSheet(() => undefined, A5), 80);
const FEEDER: ScanSetup = { source: 'feeder', dpi: 150, color: 'gray' };

async function scanAll(url: string, signal = new AbortController().signal) {
  const sides: Uint8Array[] = [];
  try {
    for await (const side of (await openScanner(url)).scan(FEEDER, signal)) sides.push(side);
    return [sides.length, 'ended'];
  } catch (error) {
    return [sides.length, (error as Error).message];
  }
}

test.each<[string, Turn[], number, RegExp]>([
  ['a slow sheet', [503, front, front], 2, /ended/],
  ['a jam', [front, 'ScannerAdfJam'], 1, /Paperjet 9 \(127.*jammed/],
  ['an open cover', ['ScannerAdfHatchOpen'], 0, /cover is open/],
  ['an empty feeder', [], 0, /feeder is empty/],
  ['an end with sheets left', [front, 'ScannerAdfLoaded'], 1, /still in the feeder/],
  [
    'a page that breaks off',
    [front, (response) => response.write(front.subarray(0, 900), () => response.destroy())],
    1,
    /does not answer/,
  ],
  ['a page that is no picture', [Buffer.from('<html>')], 0, /not that of a scanner/],
  ['a redirection', [(response) => response.writeHead(302, { Location: 'http://127.0.0.1:9/' }).end()], 0, /empty/],
])('after %s, the sides so far are given, the cause is named and the job is freed', async (_, turns, sides, cause) => {
  using device = await fakeScanner(turns);
  expect(await scanAll(device.url)).toEqual([sides, expect.stringMatching(cause)]);
  expect(device.requests.at(-1)).toBe('DELETE /eSCL/ScanJobs/1');
});

test('to cancel ends a page that never comes, and deletes the job', async () => {
  const controller = new AbortController();
  using device = await fakeScanner([front, () => controller.abort()]);
  expect(await scanAll(device.url, controller.signal)).toEqual([1, expect.stringMatching(/abort/)]);
  expect(device.requests.at(-1)).toBe('DELETE /eSCL/ScanJobs/1');
});

test('an answer without end is cut off', async () => {
  using device = await fakeScanner([], 'x'.repeat(3e6));
  await expect(openScanner(device.url)).rejects.toThrow('too large');
});

test('the command finds scanners, takes the only one, and keeps the pages before a jam at their true size', async () => {
  using device = await fakeScanner([front, front, 'ScannerAdfJam'], '&lt;b&gt;Paper&#10;jet');
  using network = await fakeNetwork([device.port]);
  const found = await flatleaf(['scanners', '--json'], network);
  expect(found.lines()).toEqual([{ id: device.url, name: '<b>Paper jet', sources: ['flatbed', 'feeder', 'duplex'] }]);

  const output = join(tempFolder(), 'out.pdf');
  const run = await flatleaf(
    ['acquire', '--source', 'duplex', '--dpi', '200', '--color', 'gray', '-o', output, '--json'],
    network,
  );
  expect([run.status, run.stderr]).toEqual([6, expect.stringMatching(/scans at 150[^]*jammed/)]);
  expect(run.lines()).toMatchObject([1, 2].map((page) => ({ file: device.url, page })));
  expect(device.settings[0]).toMatch(/Height>4200<[^]*Feeder[^]*Grayscale8[^]*XResolution>150<[^]*Duplex>true/);
  expect(pageSizes(output)).toEqual([
    [419, 595],
    [419, 595],
  ]);
});

test('no paper moves for an output that would be refused, and a scanner that is off leaves no file', async () => {
  const [device, output] = [await fakeScanner([front]), join(tempFolder(), 'out.pdf')];
  writeFileSync(output, 'mine');
  expect((await flatleaf(['acquire', '--scanner', device.url, '-o', output])).status).toBe(5);
  expect(device.requests).toEqual([]);
  device[Symbol.dispose]();
  const off = await flatleaf(['acquire', '--scanner', device.url, '-o', `${output}.pdf`]);
  expect([off.status, off.stderr, existsSync(`${output}.pdf`)]).toEqual([
    6,
    expect.stringContaining('127.0.0.1'),
    false,
  ]);
});

test.runIf(process.platform === 'linux')('SANE’s test device scans its whole glass', async () => {
  using network = await fakeNetwork([], 'test');
  const output = join(tempFolder(), 'out.pdf');
  await flatleaf(['acquire', '--scanner', 'sane:test', '--dpi', '75', '--crop', 'none', '-o', output], network);
  expect(pageSizes(output)).toEqual([[566, 566]]);
  const missing = await flatleaf(['acquire', '--scanner', 'sane:--help', '-o', `${output}.pdf`], network);
  expect(missing.status).toBe(6);
});

test('a SANE backend’s own words are understood', () => {
  const options = readOptions(`
    --source ADF Front|ADF Back|ADF Duplex [ADF Front]
    --mode Black & White|Gray[Error Diffusion]|True Gray|24bit Color [24bit Color]
    --resolution 100|200|600dpi [200]
    -x 0..215.9mm (in steps of 0.1) [215.9]
    -y 0..355mm [inactive]`);
  expect(sourceArguments(options)).toEqual([
    ['feeder', ['--source=ADF Front']],
    ['duplex', ['--source=ADF Duplex']],
  ]);
  expect(abilitiesIn(options, 'feeder')).toMatchObject({ dpis: [100, 200, 600], colors: ['color', 'gray'] });
  expect(setupArguments(options, FEEDER)).toEqual(['--mode=True Gray', '--resolution=150', '-x', '215.9']);
});

test('only blank backs are dropped, to the trash, and a run is undone as one', async () => {
  await using bench = await openWorkbench();
  using device = await fakeScanner([front, blank, blank, front]);
  const { documents, pages, trash, history } = bench.library;
  const wishes = { documentId: documents.create(), dropsBlankBacks: true, signal: new AbortController().signal };
  const run = await runScanner(bench, await openScanner(device.url), {
    ...wishes,
    setup: { ...FEEDER, source: 'duplex' },
  });
  expect(run).toEqual({ pages: 3, blankBacks: 1, trouble: undefined });
  expect(pages.of(wishes.documentId).map(({ source }) => source.name)).toEqual([
    'Scan 1.jpeg',
    'Scan 3.jpeg',
    'Scan 4.jpeg',
  ]);
  expect(trash.list()).toHaveLength(1);
  history.undo();
  expect(pages.idsOf(wishes.documentId)).toHaveLength(4);
  history.undo();
  expect(pages.idsOf(wishes.documentId)).toEqual([]);
});
