import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request, type IncomingMessage, type RequestOptions } from 'node:http';
import type { NetworkInterfaceInfo } from 'node:os';
import { expect, test } from 'vitest';
import { localAddresses } from '#electron/phone/addresses';
import type { Photo } from '#electron/phone/inbox';
import { portsFrom } from '#electron/phone/ports';
import { servePhone, type SentPages } from '#electron/phone/server';
import { LARGEST_PHOTO, PHOTO_HEADERS } from '#shared/devices/phone';
import { FlatleafError } from '#shared/work/errors';
import { RECEIPT } from '../../support/photos';

const photo = readFileSync(RECEIPT);

async function listen(fault?: () => unknown, { ports = [0], receipts = new Map() } = {}) {
  const stored: string[] = [];
  const files = new Map([['', { type: 'text/html', body: Buffer.from('page') }]]);
  const photos: Photo[] = [];
  const store = async (one: Photo) => (await fault?.(), photos.push(one), stored.push(one.name));
  const removed: number[] = [];
  const pages: SentPages = {
    outcome: (id) => ({ stage: removed.includes(id) ? 'deleted' : 'ready', pages: 1, flag: `Flag ${id}` }),
    picture: async () => photo,
    remove: async (id) => void removed.push(id),
  };
  const server = await servePhone({ address: '127.0.0.1', ports, files, store, pages, receipts, onVisit() {} });
  /** Sends the headers and a first piece, and leaves the upload open. */
  const begin = (path: string, options: RequestOptions = {}) => {
    const upload = request(new URL(path, server.url), { method: 'PUT', agent: false, ...options }).on(
      'error',
      () => {},
    );
    upload.write(photo.subarray(0, 1000));
    return upload;
  };
  const put = async (id: string, body: Uint8Array = photo) =>
    (await fetch(`${server.url}photos/${id}`, { method: 'PUT', body: body as never })).status;
  return Object.assign(server, { stored, photos, removed, begin, put });
}

test('a photo that is cut off, or whose answer is lost, is stored once when it is sent again', async () => {
  using phone = await listen();
  const abandoned = phone.begin('photos/first-photo', { headers: { 'content-length': photo.length } });
  await once(abandoned, 'socket');
  expect(await phone.put('first-photo')).toBe(201);
  expect(await phone.put('first-photo')).toBe(201);
  expect(await phone.put('second-photo')).toBe(201);
  expect(phone.stored).toEqual(['Phone 1.jpeg', 'Phone 2.jpeg']);
});

test('a photo that the disk refuses has not arrived, and the phone is told no path', async () => {
  let isFull = true;
  using phone = await listen(() => isFull && Promise.reject(new FlatleafError('write-failed', '/home/me: disk full')));
  const refusal = await fetch(`${phone.url}photos/first-photo`, { method: 'PUT', body: photo });
  expect([refusal.status, await refusal.text()]).toEqual([507, expect.not.stringContaining('/home')]);
  isFull = false;
  expect(await phone.put('first-photo')).toBe(201);
  expect(phone.stored).toHaveLength(1);
});

test('a photo that crashes the worker is refused, so that the phone goes on to the next', async () => {
  using phone = await listen(() => Promise.reject(new FlatleafError('worker-failed', '/home/me/worker.js died')));
  const refusal = await fetch(`${phone.url}photos/first-photo`, { method: 'PUT', body: photo });
  expect([refusal.status, await refusal.text()]).toEqual([500, 'The computer could not open it (worker-failed).']);
});

test('a photo whose reply was lost is not stored again under the next token', async () => {
  const receipts = new Map();
  using first = await listen(undefined, { receipts });
  using second = await listen(undefined, { receipts });
  expect([await first.put('first-photo'), await second.put('first-photo')]).toEqual([201, 201]);
  expect([first.stored, second.stored]).toEqual([['Phone 1.jpeg'], []]);
});

test('a port that is taken gives way to the next', async () => {
  using other = await listen();
  const taken = Number(new URL(other.url).port);
  using phone = await listen(undefined, { ports: [taken, 0] });
  expect(await phone.put('first-photo')).toBe(201);
  expect([other.stored, phone.stored]).toEqual([[], ['Phone 1.jpeg']]);
  await expect(listen(undefined, { ports: [taken] })).rejects.toThrow('EADDRINUSE');
  expect(portsFrom(20_000)).toEqual([20_000, 20_001, 20_002, 20_003, 20_004, 20_005, 20_006, 20_007, 20_008, 0]);
});

test.each([
  ['a wrong token', '/AAAAAAAAAAAAAAAAAAAAAA/photos/first-photo', { 'content-length': photo.length }, 404],
  ['a wrong Host', 'photos/first-photo', { 'content-length': photo.length, host: 'rebound.test' }, 421],
  ['an oversized upload', 'photos/first-photo', { 'content-length': LARGEST_PHOTO + 1 }, 413],
  ['an endless upload', 'photos/first-photo', {}, 411],
])('%s is refused before its body has come, and cut off', async (_, path, headers, status) => {
  using phone = await listen();
  const upload = phone.begin(path, { headers });
  const [response] = (await once(upload, 'response')) as [IncomingMessage];
  expect(response.resume().statusCode).toBe(status);
  await new Promise((resolve) => upload.socket!.on('close', resolve));
  expect(phone.stored).toEqual([]);
});

test('only pictures are taken, at a bounded rate', async () => {
  using phone = await listen();
  expect(await phone.put('a-document', Buffer.from('%PDF-1.7'))).toBe(415);
  const statuses = await Promise.all(
    Array.from({ length: 20 }, (_, count) => phone.put(`some-text-${count}`, Buffer.alloc(200_000))),
  );
  while (statuses.length < 60) statuses.push(await phone.put(`some-text-${statuses.length}`, Buffer.from('text')));
  expect(new Set(statuses)).toEqual(new Set([415, 429]));
});

test('the page is all that is served, and its address dies with the server', async () => {
  const phone = await listen();
  expect(await phone.put('first-photo')).toBe(201);
  expect(await (await fetch(phone.url)).text()).toBe('page');
  for (const path of ['photos/first-photo', 'thumbnail/1', '..', 'assets/%2e%2e%2findex.html'])
    expect((await fetch(new URL(path, phone.url))).status).toBe(404);
  phone[Symbol.dispose]();
  await expect(fetch(phone.url)).rejects.toThrow();
});

test('the home network comes first, and a public address never', () => {
  const on = (address: string) => [
    { address, family: 'IPv4', internal: address === '127.0.0.1' } as NetworkInterfaceInfo,
  ];
  const interfaces = {
    eth0: on('203.0.113.5'),
    lo: on('127.0.0.1'),
    docker0: on('172.17.0.1'),
    wlan0: on('192.168.1.7'),
  };
  expect(localAddresses(interfaces).map(({ name }) => name)).toEqual(['wlan0', 'docker0', 'lo', 'eth0']);
});

test('a phone sees, retakes and deletes the photos that it sent under this token, and no others', async () => {
  const receipts = new Map();
  using earlier = await listen(undefined, { receipts });
  await earlier.put('earlier-photo');
  using phone = await listen(undefined, { receipts });
  await phone.put('first-photo');
  const ask = (path: string, method = 'GET') => fetch(`${phone.url}pages/${path}`, { method });
  expect(await (await ask('first-photo')).json()).toEqual({ stage: 'ready', pages: 1, flag: 'Flag 1' });
  expect((await ask('first-photo.jpg')).headers.get('content-type')).toBe('image/jpeg');
  for (const method of ['GET', 'DELETE']) expect((await ask('earlier-photo', method)).status).toBe(404);

  for (const replaces of ['first-photo', 'earlier-photo']) {
    const headers = { [PHOTO_HEADERS.replaces]: replaces, [PHOTO_HEADERS.begins]: 'document' };
    await fetch(`${phone.url}photos/again-${replaces}`, { method: 'PUT', body: photo, headers });
  }
  expect(phone.photos.slice(1)).toMatchObject([{ replace: 1, begins: 'document' }, { replace: undefined }]);
  await ask('first-photo', 'DELETE');
  expect(phone.removed).toEqual([1]);
});
