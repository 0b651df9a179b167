import { getEventListeners } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { resourcePath } from '#electron/platform/paths';
import { inOrder } from '#electron/pool/in-order';
import { JobPool, type PoolOptions } from '#electron/pool/pool';
import type { SpawnWorker, WorkerEvents, WorkerLink } from '#electron/pool/protocol';
import { spawnThread } from '#electron/pool/threads';

const photo = readFileSync(resourcePath('samples', '2 receipt.jpg'));
const request = (name = 'photo.jpg') => ({ source: { key: name, name } });

type Fault = (link: WorkerLink, events: WorkerEvents) => void;
const FAULTS: Record<string, Fault> = {
  crashes: (link) => link.kill(),
  'runs out of memory': (_, events) =>
    events.message({ kind: 'done', outcome: { ok: false, failure: { code: 'bug', message: 'Aborted(OOM)' } } }),
};

/** Real worker threads, of which the first `faulty` meet a fault in place of their job. */
function poolWith(faulty: number, fault: Fault, options: Partial<PoolOptions> = {}) {
  const count = { started: 0 };
  const spawn: SpawnWorker = (events) => {
    const link = spawnThread(events);
    return ++count.started > faulty ? link : { ...link, send: () => setImmediate(() => fault(link, events)) };
  };
  return Object.assign(new JobPool({ size: 1, spawn, readOriginal: async () => photo, ...options }), { count });
}

test.for(Object.keys(FAULTS))('a worker that %s is replaced, and its job is done', async (name) => {
  using pool = poolWith(1, FAULTS[name]);
  expect(await pool.run('inspect', request())).toMatchObject({ format: 'jpeg' });
  expect(pool.count.started).toBe(2);
});

test('a job that kills two workers fails with the name of its file, and the next job runs', async () => {
  using pool = poolWith(2, FAULTS.crashes);
  const [first, second] = [pool.run('inspect', request('poison.jpg')), pool.run('inspect', request())];
  await expect(first).rejects.toMatchObject({ code: 'worker-failed', file: 'poison.jpg' });
  expect(await second).toMatchObject({ format: 'jpeg' });
});

test('a worker that hangs is replaced', async () => {
  using pool = poolWith(2, () => undefined, { hangTimeout: 20 });
  await expect(pool.run('inspect', request())).rejects.toThrow('stopped answering');
  expect(pool.count.started).toBe(2);
});

test('an urgent job goes ahead, a cancelled one never starts, and bad input costs no worker', async () => {
  const read: string[] = [];
  const readOriginal: PoolOptions['readOriginal'] = async ({ name }) => (
    read.push(name),
    name === 'bad' ? new Uint8Array() : photo
  );
  using pool = poolWith(0, () => undefined, { readOriginal });
  const cancelling = new AbortController();
  const results = Promise.allSettled([
    pool.run('inspect', request('bad')),
    pool.run('inspect', request('cancelled'), { signal: cancelling.signal }),
    pool.run('inspect', request('patient')),
    pool.run('inspect', request('urgent'), { urgent: true }),
  ]);
  cancelling.abort();
  expect((await results).map(({ status }) => status)).toEqual(['rejected', 'rejected', 'fulfilled', 'fulfilled']);
  expect(read).toEqual(['bad', 'urgent', 'patient']);
  expect(pool.count.started).toBe(1);
});

test('any number of jobs may wait on one signal, and none listens once it is done', async () => {
  using pool = poolWith(0, FAULTS.crashes);
  const { signal } = new AbortController();
  const warnings = vi.spyOn(process, 'emitWarning');
  await Promise.all(Array.from({ length: 20 }, () => pool.run('inspect', request(), { signal })));
  expect(warnings).not.toHaveBeenCalled();
  expect(getEventListeners(signal, 'abort')).toEqual([]);
});

test('a pool that is made smaller starts no second worker, until it is made larger again', async () => {
  using pool = poolWith(0, FAULTS.crashes, { size: 2 });
  const twoJobs = () => Promise.all(['a', 'b'].map((name) => pool.run('inspect', request(name))));
  pool.size = 1;
  await twoJobs();
  expect(pool.count.started).toBe(1);
  const done = twoJobs();
  pool.size = 2;
  await done;
  expect(pool.count.started).toBe(2);
});

test('results keep their order, with only so many under way', async () => {
  let [running, most] = [0, 0];
  const work = async (delay: number) => {
    most = Math.max(most, ++running);
    await new Promise((resolve) => setTimeout(resolve, delay));
    running--;
    return delay;
  };
  const results = [];
  for await (const result of inOrder([30, 1, 20, 2, 10, 3], 3, work)) results.push(result);
  expect([results, most]).toEqual([[30, 1, 20, 2, 10, 3], 3]);
});

test.each([
  ['12 MP', 4000, 4e9, 4],
  ['48 MP', 8000, 4e9, 3],
  ['48 MP', 8000, 1e9, 1],
])('pictures of %s (%i wide) with %d bytes get %i workers, and all are done', async (_, width, memory, workers) => {
  using pool = poolWith(0, () => undefined, { size: 4, memory });
  const source = { ...request().source, index: 0, info: { width, height: 0.75 * width, dpi: null, focalLength: null } };
  const results = await Promise.all(Array.from({ length: 6 }, () => pool.run('inspect', { source })));
  expect([results.length, pool.count.started, pool.size]).toEqual([6, workers, workers]);
});
