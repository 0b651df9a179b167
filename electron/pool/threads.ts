import { availableParallelism } from 'node:os';
import { takeThread } from './early-thread';
import { machineMemory } from './memory';
import { JobPool, type PoolOptions } from './pool';
import type { FromWorker, SpawnWorker } from './protocol';

/** Past this many, the disk or the PDF writer sets the pace. */
const MOST_THREADS = 8;

export const spawnThread: SpawnWorker = (events) => {
  const thread = takeThread();
  // Standard output belongs to `--json`, whatever a WASM module prints.
  thread.stdout.on('data', (chunk: Buffer) => process.stderr.write(chunk));
  thread.on('message', (message: FromWorker) => events.message(message));
  thread.on('error', (error) => events.exit(error.message));
  thread.on('exit', (code) => events.exit(`its thread ended with code ${code}`));
  return { send: (message) => thread.postMessage(message), kill: () => void thread.terminate() };
};

/** The engine in plain Node: one thread a core, as far as half of the memory allows. */
export function threadPool(readOriginal: PoolOptions['readOriginal']): JobPool {
  const size = Math.min(availableParallelism(), MOST_THREADS);
  return new JobPool({ size, memory: machineMemory() / 2, spawn: spawnThread, readOriginal });
}
