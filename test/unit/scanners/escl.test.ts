import { expect, test } from 'vitest';
import { encodeJpeg } from '#electron/formats/jpeg/write';
import { withTrueHeight } from '#electron/scanners/escl/dnl';
import { openEscl } from '#electron/scanners/escl/index';
import { isLocalNetworkDenial } from '#electron/scanners/scanner';
import type { ScannerSource } from '#shared/devices/scanner';
import { drawTextSheet } from '../../support/drawing';
import { fakeScanner, type Habits, type Turn } from '../../support/scanner';

const { sheet } = await drawTextSheet(1, { size: [148, 210], dpi: 150 });
const side = Buffer.from(encodeJpeg(sheet, 80, 150));

/** The number of sides, and how the run ended. There is no pause between tries. */
async function scanAll(url: string, source: ScannerSource = 'feeder', signal = new AbortController().signal) {
  let count = 0;
  try {
    const scanner = await openEscl(url, undefined, 0);
    for await (const bytes of scanner.scan({ source, dpi: 150, color: 'gray' }, signal))
      count += Number(side.equals(bytes));
    return [count, 'complete'];
  } catch (error) {
    return [count, (error as Error).message];
  }
}

function withDnl(statedHeight: number) {
  const dnl = Buffer.of(0xff, 0xdc, 0, 4, sheet.height >> 8, sheet.height & 255);
  const file = Buffer.concat([side.subarray(0, -2), dnl, side.subarray(-2)]);
  file.writeUInt16BE(statedHeight, file.indexOf(Buffer.of(0xff, 0xc0)) + 5);
  return file;
}

const times = (count: number, turn: Turn) => Array<Turn>(count).fill(turn);

test.each<[string, Turn[], number, RegExp]>([
  ['slow sheets', [503, side, ...times(45, 503), side], 2, /^complete/],
  ['"gone" for "not yet"', [404, side, 410, ...times(20, 404), side], 2, /^complete/],
  ['a feeder that rests as Processing', [side, { feeder: 'ScannerAdfProcessing' }], 1, /^complete/],
  ['a device that does not count', [side, { scanned: 0 }], 1, /^complete/],
  ['heights given at the end', [withDnl(0), withDnl(9000)], 2, /^complete/],
  ['a jam', [side, 'ScannerAdfJam'], 1, /Paperjet 9 \(127.*jammed/],
  ['a double feed', [side, 'ScannerAdfMultipickDetected'], 1, /several sheets/],
  ['an open cover', ['ScannerAdfHatchOpen'], 0, /cover is open/],
  ['a sheet too long to turn', [side, 'ScannerAdfDuplexPageTooLong'], 1, /turned over \(ScannerAdfDuplexPageTooLong\)/],
  ['a tray that is too full', ['ScannerAdfInputTrayOverloaded'], 0, /too full/],
  ['a feeder state nobody knows', [side, { feeder: 'ScannerAdfRollerWorn' }], 1, /\(ScannerAdfRollerWorn\)/],
  ['a stopped device', [side, { state: 'Stopped' }], 1, /its state is Stopped/],
  ['an aborted job', [side, { job: 'Aborted', reason: 'AbortedBySystem' }], 1, /is Aborted, AbortedBySystem/],
  ['a job cancelled on the panel', [side, { job: 'Canceled' }], 1, /the job is Canceled/],
  ['a job state nobody knows', [side, { job: 'Parked' }], 1, /the job is Parked/],
  ['a job completed with errors', [side, { reason: 'JobCompletedWithErrors' }], 1, /JobCompletedWithErrors/],
  ['a job that is not listed', [side, { job: null }], 1, /does not list the job/],
  ['a job that never ends', [side, ...times(200, 404)], 1, /has not finished/],
  ['more scanned than sent', [side, { scanned: 3 }], 1, /3 scanned, 0 waiting, 1 arrived/],
  ['pictures that wait for ever', [side, { waiting: 2 }], 1, /1 scanned, 2 waiting, 1 arrived/],
  ['an empty feeder', [], 0, /feeder is empty/],
  ['a job aborted for want of paper', [{ job: 'Aborted' }], 0, /feeder is empty/],
  ['an end with sheets left', [side, 'ScannerAdfLoaded'], 1, /still in the feeder/],
  ['a server error', [side, 500], 1, /broke the scan off \(HTTP 500\)/],
  [
    'a page that breaks off',
    [side, (response) => response.write(side.subarray(0, 900), () => response.destroy())],
    1,
    /does not answer/,
  ],
  ['a page that is no picture', [Buffer.from('<html>')], 0, /not that of a scanner/],
])('after %s, the sides so far are given, the end is named and the job is freed', async (_, turns, sides, end) => {
  using device = await fakeScanner(turns);
  expect(await scanAll(device.url)).toEqual([sides, expect.stringMatching(end)]);
  expect(device.requests.at(-1)).toBe('DELETE /eSCL/ScanJobs/1');
});

const onStatus = (answer: (response: Parameters<NonNullable<Habits['intercept']>>[1]) => unknown): Habits => ({
  intercept: (asked, response) => asked.endsWith('ScannerStatus') && answer(response),
});

test.each([
  ['is refused', onStatus((response) => response.writeHead(500).end())],
  ['is no status', onStatus((response) => response.end('<html/>'))],
  ['breaks off', onStatus((response) => response.destroy())],
])('a feeder’s run is not complete if the status %s, but one picture from the glass is', async (_, habits) => {
  using device = await fakeScanner([side, 'ScannerAdfEmpty', side], habits);
  expect(await scanAll(device.url)).toEqual([1, expect.stringContaining('its status cannot be had')]);
  expect(await scanAll(device.url, 'flatbed')).toEqual([1, 'complete']);
});

test('a Xerox B215 is waited for before every page, even with no status', async () => {
  const habits = { name: 'Xerox B215', ...onStatus((response) => response.writeHead(500).end()) };
  using device = await fakeScanner([...times(9, 404), side, ...times(9, 410), side], habits);
  expect(await scanAll(device.url)).toEqual([2, expect.stringContaining('cannot be had')]);
});

test('a Kyocera’s empty feeder is named, and its job stands though the connection drops', async () => {
  using empty = await fakeScanner([], { refusesAs: { feeder: 'ScannerAdfProcessing' } });
  expect(await scanAll(empty.url)).toEqual([0, expect.stringContaining('feeder is empty')]);
  using device = await fakeScanner([side], {
    intercept: (asked, { socket }) =>
      asked.startsWith('POST') &&
      socket!.end('HTTP/1.1 201 Created\r\nLocation: /eSCL/ScanJobs/1\r\nContent-Length: 50\r\n\r\n'),
  });
  expect(await scanAll(device.url)).toEqual([1, 'complete']);
});

const redirecting = (when: RegExp, origin: string): Habits => ({
  intercept: (asked, response) =>
    when.test(asked) && response.writeHead(301, { Location: origin + asked.split(' ')[1] }).end(),
});

test.each([/./, /POST/])('a redirect of %s to HTTPS on the same host is followed, once', async (when) => {
  using secure = await fakeScanner([side, side], { isSecure: true });
  using plain = await fakeScanner([], redirecting(when, `https://127.0.0.1:${secure.port}`));
  expect(await scanAll(plain.url)).toEqual([2, 'complete']);
  expect(plain.requests.filter((asked) => when.test(asked))).toHaveLength(1);
});

test.each([/Capabilities/, /POST/, /NextDocument/])(
  'a redirect of %s to another host, or to plain HTTP, is named and not followed',
  async (when) => {
    using other = await fakeScanner([side], { isSecure: true });
    for (const origin of [`https://localhost:${other.port}`, `http://127.0.0.1:${other.port}`]) {
      using device = await fakeScanner([side], redirecting(when, origin));
      expect(await scanAll(device.url)).toEqual([0, expect.stringContaining(`not followed (${origin}`)]);
    }
    expect(other.connections()).toBe(0);
  },
);

test('to cancel ends a page that never comes, and deletes the job', async () => {
  const controller = new AbortController();
  using device = await fakeScanner([side, () => controller.abort()]);
  expect(await scanAll(device.url, 'feeder', controller.signal)).toEqual([1, expect.stringMatching(/abort/)]);
  expect(device.requests.at(-1)).toBe('DELETE /eSCL/ScanJobs/1');
});

test('an answer without end is cut off', async () => {
  using device = await fakeScanner([], { name: 'x'.repeat(3e6) });
  await expect(openEscl(device.url)).rejects.toThrow('too large');
});

test('a JPEG that ends anywhere short of its DNL marker stays as it is', () => {
  const file = withDnl(0);
  for (const length of [1, 3, 21, 170, 5000, file.length - 7, file.length - 3]) {
    const part = file.subarray(0, length);
    expect(withTrueHeight(part)).toBe(part);
  }
});

test('a host with no route may be a denied permission on macOS alone', () => {
  expect(isLocalNetworkDenial({ code: 'EHOSTUNREACH' }, 'darwin')).toBe(true);
  expect(isLocalNetworkDenial({ code: 'EHOSTUNREACH' }, 'linux')).toBe(false);
  expect(isLocalNetworkDenial({ code: 'ECONNREFUSED' }, 'darwin')).toBe(false);
});
