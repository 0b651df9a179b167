import { setMaxListeners } from 'node:events';
import type { OriginalRef, PageRef } from '#shared/page/original';
import { fileError, FlatleafError, fromFailure } from '#shared/work/errors';
import { attempt, type Outcome } from '#shared/work/outcome';
import type { JobName, JobRequest, JobResult } from '../engine/jobs';
import type { Engine, RunOptions } from './engine';
import { workerMemory } from './memory';
import type { FromWorker, SpawnWorker, WorkerLink } from './protocol';

/** Milliseconds. Several times the slowest honest job, which is OCR of a dense page on a busy machine. */
const HANG_TIMEOUT = 300_000;

/** Milliseconds without a job after which a worker gives its memory back. */
const IDLE_TIMEOUT = 180_000;

export interface PoolOptions {
  size: number;
  spawn: SpawnWorker;
  readOriginal(ref: OriginalRef): Promise<Uint8Array>;
  hangTimeout?: number;
  /** Bytes for all workers together. One always runs, whatever it needs. */
  memory?: number;
}

interface Job {
  name: JobName;
  request: unknown;
  source?: OriginalRef;
  signal?: AbortSignal;
  retried: boolean;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

interface Slot {
  link: WorkerLink;
  job?: Job;
  /** Ends a job that hangs, or a worker that has long had none. */
  timer?: NodeJS.Timeout;
  /** The original that this worker has cached. */
  lastKey?: string;
}

/** Runs jobs on workers that start when first needed. One that dies or hangs is replaced, and its job tried once more. */
export class JobPool implements Engine, Disposable {
  readonly #options: PoolOptions;
  readonly #slots = new Set<Slot>();
  #waiting: Job[] = [];
  #size: number;
  #closed = false;
  /** Pixels of the largest picture since the pool last had no worker. A worker's WASM memory never shrinks. */
  #largest = 0;

  constructor(options: PoolOptions) {
    this.#size = options.size;
    this.#options = options;
  }

  get size(): number {
    const affordable = Math.floor((this.#options.memory ?? Infinity) / workerMemory(this.#largest));
    return Math.min(this.#size, Math.max(1, affordable));
  }

  /** Jobs that are under way finish, even if they are more than the new size. */
  set size(size: number) {
    this.#size = size;
    this.#dispatch();
  }

  async run<Name extends JobName>(
    name: Name,
    request: JobRequest<Name>,
    { signal, urgent }: RunOptions = {},
  ): Promise<JobResult<Name>> {
    signal?.throwIfAborted();
    // On many cores, more jobs wait on one signal than Node takes for a leak.
    if (signal) setMaxListeners(Infinity, signal);
    if (this.#closed) throw cancelled();
    const { source } = request as { source?: Partial<PageRef> & OriginalRef };
    if (this.#slots.size === 0) this.#largest = 0;
    if (source?.info) this.#largest = Math.max(this.#largest, source.info.width * source.info.height);
    let abandon = (): void => undefined;
    try {
      return await new Promise<JobResult<Name>>((resolve, reject) => {
        const job: Job = { name, request, source, signal, retried: false, resolve, reject };
        // A job that has started runs on unheard: that is cheaper than starting another worker.
        abandon = (): void => job.reject(signal?.reason);
        signal?.addEventListener('abort', abandon);
        if (urgent) this.#waiting.unshift(job);
        else this.#waiting.push(job);
        this.#dispatch();
      });
    } finally {
      signal?.removeEventListener('abort', abandon);
    }
  }

  /** Stops the workers that have nothing to do, which also drops all that they have cached. */
  rest(): void {
    for (const slot of this.#slots) if (!slot.job) this.#stop(slot);
  }

  cancelAll(): void {
    for (const job of this.#waiting.splice(0)) job.reject(cancelled());
    for (const slot of this.#slots) this.#stop(slot)?.reject(cancelled());
  }

  [Symbol.dispose](): void {
    this.#closed = true;
    this.cancelAll();
  }

  #dispatch(): void {
    this.#waiting = this.#waiting.filter((job) => !job.signal?.aborted);
    for (const slot of this.#slots) if (!slot.job && this.#slots.size > this.size) this.#stop(slot);
    while (this.#waiting.length > 0) {
      const job = this.#waiting[0];
      const slot = this.#slotFor(job);
      if (!slot) return;
      this.#waiting.shift();
      slot.job = job;
      slot.lastKey = job.source?.key;
      clearTimeout(slot.timer);
      slot.timer = setTimeout(
        () => this.#replace(slot, 'it stopped answering'),
        this.#options.hangTimeout ?? HANG_TIMEOUT,
      );
      slot.link.send({ kind: 'job', name: job.name, request: job.request });
    }
  }

  #slotFor(job: Job): Slot | undefined {
    const idle = [...this.#slots].filter((slot) => !slot.job);
    if (this.#slots.size - idle.length >= this.size) return undefined;
    return idle.find((slot) => slot.lastKey === job.source?.key) ?? idle.at(0) ?? this.#start();
  }

  #start(): Slot {
    const slot: Slot = {
      link: this.#options.spawn({
        message: (message) => void this.#receive(slot, message),
        exit: (reason) => this.#replace(slot, reason),
      }),
    };
    this.#slots.add(slot);
    return slot;
  }

  async #receive(slot: Slot, message: FromWorker): Promise<void> {
    if (message.kind === 'done') return this.#finish(slot, message.outcome);
    const outcome = await attempt(() => this.#options.readOriginal(message.ref));
    if (this.#slots.has(slot)) slot.link.send({ kind: 'original', id: message.id, outcome });
  }

  #finish(slot: Slot, outcome: Outcome): void {
    // After an unexpected error, such as WASM running out of memory, the worker's heap cannot be trusted.
    if (!outcome.ok && outcome.failure.code === 'bug')
      return this.#replace(slot, outcome.failure.message, outcome.failure.stack);
    const job = this.#release(slot);
    slot.timer = setTimeout(() => this.#stop(slot), IDLE_TIMEOUT).unref();
    if (outcome.ok) job?.resolve(outcome.value);
    else job?.reject(fromFailure(outcome.failure));
    this.#dispatch();
  }

  #replace(slot: Slot, reason: string, stack?: string): void {
    if (!this.#slots.has(slot)) return;
    const job = this.#stop(slot);
    if (job?.retried) job.reject(workerFailed(job, reason, stack));
    else if (job) this.#waiting.unshift({ ...job, retried: true });
    this.#dispatch();
  }

  #stop(slot: Slot): Job | undefined {
    this.#slots.delete(slot);
    slot.link.kill();
    return this.#release(slot);
  }

  #release(slot: Slot): Job | undefined {
    const { job } = slot;
    clearTimeout(slot.timer);
    slot.job = undefined;
    return job;
  }
}

function cancelled(): FlatleafError {
  return new FlatleafError('cancelled', 'Cancelled.');
}

function workerFailed({ source }: Job, reason: string, stack?: string): FlatleafError {
  const cause = `processing failed twice (${reason}). Close other programs to free memory, and try again.`;
  const error = source
    ? fileError('worker-failed', source.name, cause)
    : new FlatleafError('worker-failed', `The ${cause}`);
  if (stack) error.stack = stack;
  return error;
}
