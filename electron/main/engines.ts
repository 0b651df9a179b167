import { availableParallelism, constants } from 'node:os';
import { JobPool, type PoolOptions } from '../jobs/pool';
import type { FromWorker, SpawnWorker } from '../jobs/protocol';
import type { Log } from './log';
import { forkUtility } from './utility';

/** Each process holds a few hundred megabytes, beside a window and whatever else the person has open. */
const MOST_PAGE_WORKERS = 4;

/** Separate pools, so that neither a long import nor OCR ever stands between a slider and its preview. */
export class Engines implements Disposable {
  /** For the page that is on screen. */
  readonly editor: JobPool;
  /** For imports, thumbnails and exports. */
  readonly pages: JobPool;
  /** For OCR in the background. */
  readonly text: JobPool;

  constructor(readOriginal: PoolOptions['readOriginal'], log: Log) {
    const { PRIORITY_NORMAL, PRIORITY_BELOW_NORMAL, PRIORITY_LOW } = constants.priority;
    const pool = (name: string, size: number, priority: number): JobPool =>
      new JobPool({ size, readOriginal, spawn: spawner(`Flatleaf ${name}`, priority, log) });
    this.editor = pool('editor', 1, PRIORITY_NORMAL);
    this.pages = pool('pages', Math.min(availableParallelism(), MOST_PAGE_WORKERS), PRIORITY_BELOW_NORMAL);
    this.text = pool('text', 1, PRIORITY_LOW);
  }

  get #pools(): JobPool[] {
    return [this.editor, this.pages, this.text];
  }

  cancelAll(): void {
    for (const pool of this.#pools) pool.cancelAll();
  }

  /** Lets go of the originals that idle workers hold in memory. */
  rest(): void {
    for (const pool of this.#pools) pool.rest();
  }

  [Symbol.dispose](): void {
    for (const pool of this.#pools) pool[Symbol.dispose]();
  }
}

function spawner(name: string, priority: number, log: Log): SpawnWorker {
  return (events) => {
    const onLost = (reason: string): void => {
      log.note(`${name}: ${reason}`);
      events.exit(reason);
    };
    const { child, kill } = forkUtility('worker', { name, priority, onLost });
    child.on('message', (message: FromWorker) => events.message(message));
    return { send: (message) => child.postMessage(message), kill };
  };
}
