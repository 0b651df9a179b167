import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { runScanner } from '#electron/main/scanning';
import { openScanner } from '#electron/scanners/index';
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

test('the command finds scanners, takes the only one, and keeps the pages before a jam at their true size', async () => {
  using device = await fakeScanner([front, front, 'ScannerAdfJam'], { name: '&lt;b&gt;Paper&#10;jet' });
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
  expect(device.settings[0]).toMatch(
    /Height>4200<[^]*Feeder[^]*Grayscale8[^]*XResolution>150<[^]*Duplex>true[^]*CompressionFactor>0</,
  );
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

test.each<[string, Turn[], number, RegExp]>([
  ['an aborted job', [front, front, { job: 'Aborted' }], 2, /broke the scan off/],
  ['an odd number of sides', [front, front, front], 3, /odd number arrived \(3\)/],
  ['half a picture', [front, front.subarray(0, front.length / 2), front], 1, /cut off or damaged \(side 2\)/],
])('after %s, the app keeps the pages and says that the run is not complete', async (_, turns, pages, cause) => {
  await using bench = await openWorkbench();
  using device = await fakeScanner(turns);
  const documentId = bench.library.documents.create();
  const run = await runScanner(bench, await openScanner(device.url), {
    documentId,
    dropsBlankBacks: false,
    signal: new AbortController().signal,
    setup: { ...FEEDER, source: 'duplex' },
  });
  expect(run).toEqual({ pages, blankBacks: 0, trouble: expect.stringMatching(cause) });
  expect(bench.library.pages.idsOf(documentId)).toHaveLength(pages);
});

test('an empty rs= is the root path, and a scanner that is announced but does not answer is named', async () => {
  using device = await fakeScanner([], { root: '' });
  using asleep = await fakeScanner([], { intercept: (_, response) => response.destroy() });
  using network = await fakeNetwork([device.port, asleep.port], '', '');
  const found = await flatleaf(['scanners', '--json'], network);
  expect(found.lines()).toMatchObject([{ id: `http://127.0.0.1:${device.port}/` }]);
  expect(device.requests).toEqual(['GET /ScannerCapabilities']);
  expect(found.stderr).toContain(`127.0.0.1:${asleep.port}: it does not answer`);
});
