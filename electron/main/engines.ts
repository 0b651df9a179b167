import { availableParallelism, constants } from 'node:os';
import { clamp } from '#shared/maths/geometry';
import { machineMemory } from '../pool/memory';
import { JobPool, type PoolOptions } from '../pool/pool';
import type { FromWorker, SpawnWorker } from '../pool/protocol';
import type { Log } from './log';
import { forkUtility } from './utility';

/** For one pool. It runs beside two more, a window, and whatever else the person has open. */
const MOST_PAGE_WORKERS = 4;
const SHARE_OF_MEMORY = 1 / 3;

/** Separate pools, so that neither a long import nor OCR ever stands between a slider and its preview. */
export class Engines implements Disposable {
  /** For the page that is on screen, or has just been captured. */
  readonly editor: JobPool;
  /** For imports, thumbnails and exports. */
  readonly pages: JobPool;
  /** For OCR in the background. */
  readonly text: JobPool;

  constructor(readOriginal: PoolOptions['readOriginal'], log: Log) {
    const { PRIORITY_NORMAL, PRIORITY_BELOW_NORMAL, PRIORITY_LOW } = constants.priority;
    const pool = (name: string, size: number, priority: number): JobPool =>
      new JobPool({
        size,
        memory: SHARE_OF_MEMORY * machineMemory(),
        readOriginal,
        spawn: spawner(`Flatleaf ${name}`, priority, log),
      });
    this.editor = pool('editor', 1, PRIORITY_NORMAL);
    this.pages = pool('pages', pageWorkers(0), PRIORITY_BELOW_NORMAL);
    this.text = pool('text', 1, PRIORITY_LOW);
  }

  get #pools(): JobPool[] {
    return [this.editor, this.pages, this.text];
  }

  /** The viewfinder needs a core to itself. A low priority does not see to that, as the system spreads work evenly first. */
  makeRoomForCamera(isOn: boolean): void {
    this.pages.size = pageWorkers(isOn ? 1 : 0);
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

function pageWorkers(spareCores: number): number {
  return clamp(availableParallelism() - spareCores, 1, MOST_PAGE_WORKERS);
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
