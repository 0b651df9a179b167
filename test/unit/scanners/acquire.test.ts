import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { sweepTemporaryFolders } from '#electron/platform/temporary';
import { CLI, flatleaf } from '../../support/cli';
import { drawTextSheet } from '../../support/drawing';
import { tempFolder } from '../../support/folders';
import { pageSizes } from '../../support/readers';
import { fakeScanner } from '../../support/scanner';

const side = encodeJpeg((await drawTextSheet(1, { size: [148, 210], dpi: 150 })).sheet, 80);
const A5 = [419, 595];

/** A folder for the output, and a temporary folder of the command's own. */
function places(temporary = tempFolder()) {
  const folder = tempFolder();
  const env = { ...process.env, TMPDIR: temporary, TEMP: temporary };
  return { folder, temporary, env, output: join(folder, 'out.pdf') };
}

const acquire = (url: string, output: string) =>
  `acquire --scanner ${url} --source feeder --dpi 150 --crop none -o`.split(' ').concat(output);
const keptIn = (stderr: string) => readdirSync(/The scans are kept in (.+)\.$/m.exec(stderr)![1]);

test('half a JPEG stops the run, and the pages before it are written', async () => {
  const { output, env, temporary, folder } = places();
  using device = await fakeScanner([side, side.subarray(0, side.length / 2), side]);
  const run = await flatleaf(acquire(device.url, output), { env });
  expect([run.status, run.stderr]).toEqual([6, expect.stringContaining('cut off or damaged (side 2)')]);
  expect(pageSizes(output)).toEqual([A5]);
  expect([readdirSync(temporary), readdirSync(folder)]).toEqual([[], ['out.pdf']]);
});

test('half a JPEG that the device closed off properly is flagged, and costs no other page', async () => {
  const { output } = places();
  using device = await fakeScanner([side, Buffer.concat([side.subarray(0, side.length / 2), side.subarray(-2)]), side]);
  const run = await flatleaf([...acquire(device.url, output), '--json']);
  expect(run.lines().map(({ review }) => review)).toEqual([[], expect.arrayContaining(['damaged']), []]);
});

test.each([
  ['under a file', 'a-file/out.pdf'],
  ['with too long a name', `${'long'.repeat(80)}.pdf`],
])('no paper moves for an output %s', async (_, name) => {
  const { folder } = places();
  writeFileSync(join(folder, 'a-file'), '');
  using device = await fakeScanner([side]);
  expect((await flatleaf(acquire(device.url, join(folder, name)))).status).toBe(5);
  expect([device.requests, readdirSync(folder)]).toEqual([[], ['a-file']]);
});

test('no paper moves for a template that is missing', async () => {
  const { output, folder } = places();
  using device = await fakeScanner([side]);
  const run = await flatleaf([...acquire(device.url, output), '--template', join(folder, 'form.json')]);
  expect([run.status, device.requests]).toEqual([3, []]);
});

test('the run goes on when the temporary folder takes nothing', async () => {
  const { output, env, folder } = places(join(tempFolder(), 'missing'));
  using device = await fakeScanner([side, side]);
  expect((await flatleaf(acquire(device.url, output), { env })).status).toBe(0);
  expect([pageSizes(output), readdirSync(folder)]).toEqual([[A5, A5], ['out.pdf']]);
});

test.each([
  ['is taken', (output: string) => mkdirSync(output)],
  [
    'has lost its folder',
    (_: string, folder: string) => {
      rmSync(folder, { recursive: true });
      writeFileSync(folder, '');
    },
  ],
])('if the output %s meanwhile, the scans outlast a sweep, and both failures are told', async (_, spoil) => {
  const { output, env, temporary, folder } = places();
  const meanwhile = (response: ServerResponse) => {
    spoil(output, folder);
    response.writeHead(404).end();
  };
  using device = await fakeScanner([side, side, meanwhile, 'ScannerAdfJam']);
  const run = await flatleaf(acquire(device.url, output), { env });
  sweepTemporaryFolders(temporary);
  expect([run.status, run.stderr]).toEqual([5, expect.stringContaining('jammed')]);
  expect(keptIn(run.stderr)).toEqual(['scan-001.jpeg', 'scan-002.jpeg']);
});

test.skipIf(process.platform === 'win32').each([
  ['writes the pages so far', false],
  ['says where the scans are, if they cannot be written', true],
])('a closed terminal %s', async (_, isOutputTaken) => {
  const { output, env } = places();
  const hangUp = () => {
    if (isOutputTaken) mkdirSync(output);
    child.kill('SIGHUP');
  };
  using device = await fakeScanner([side, hangUp], {
    intercept: (asked) => void (asked.startsWith('DELETE') && child.kill('SIGHUP')),
  });
  const child = execFile(process.execPath, [CLI, ...acquire(device.url, output)], { env });
  const [stderr, [, signal]] = await Promise.all([text(child.stderr!), once(child, 'exit')]);
  expect(signal).toBe('SIGHUP');
  expect(isOutputTaken ? keptIn(stderr) : pageSizes(output)).toEqual(isOutputTaken ? ['scan-001.jpeg'] : [A5]);
});
