import { Worker } from 'node:worker_threads';
import { builtPath } from '../platform/paths';

let early: Worker | undefined;

/** Starts the first worker ahead of its pool, so that it loads while the command does. Left unused, it holds nothing up. */
export function startThreadEarly(): void {
  const thread = (early = newThread());
  thread.unref();
  // One that fails before it is taken is forgotten, and the pool starts its own.
  thread.once('error', () => (early = undefined));
}

export function takeThread(): Worker {
  const thread = early ?? newThread();
  early = undefined;
  thread.ref();
  return thread;
}

function newThread(): Worker {
  return new Worker(builtPath('main', 'worker.js'), { stdout: true, execArgv: [] });
}
