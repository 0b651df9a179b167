import { toFailure } from '#shared/work/errors';

export interface BacklogOptions {
  /** The pages that still need this work, most wanted first. The library is the queue, so a restart loses nothing. */
  list(): number[];
  work(id: number, urgent: boolean): void | Promise<void>;
  /** How many to work on at once. Zero pauses. */
  parallel(): number;
  onRemaining?(count: number): void;
  onError(error: unknown): void;
}

/** Works through pages in the background, never twice at once on the same one. */
export class Backlog {
  readonly #running = new Map<number, Promise<void>>();
  /** Left alone until someone asks for them, so that one bad page cannot keep the workers busy for ever. */
  readonly #failed = new Set<number>();
  #stopped = false;

  constructor(private readonly options: BacklogOptions) {}

  wake(): void {
    if (this.#stopped) return;
    try {
      const waiting = this.options.list().filter((id) => !this.#failed.has(id));
      this.options.onRemaining?.(waiting.length);
      const room = Math.max(0, this.options.parallel() - this.#running.size);
      for (const id of waiting.filter((id) => !this.#running.has(id)).slice(0, room)) {
        this.#start(id, false).catch((error: unknown) => {
          if (toFailure(error).code !== 'cancelled') this.options.onError(error);
        });
      }
    } catch (error) {
      this.options.onError(error);
    }
  }

  /** Does this page ahead of its turn, or waits for the work that is under way on it. */
  now(id: number): Promise<void> {
    return this.#running.get(id) ?? this.#start(id, true);
  }

  /** Gives the pages that failed another chance. */
  retry(): void {
    this.#failed.clear();
    this.wake();
  }

  stop(): void {
    this.#stopped = true;
  }

  #start(id: number, urgent: boolean): Promise<void> {
    this.#failed.delete(id);
    const running = new Promise<void>((resolve) => resolve(this.options.work(id, urgent)))
      .catch((error: unknown) => {
        this.#failed.add(id);
        throw error;
      })
      .finally(() => {
        this.#running.delete(id);
        setImmediate(() => this.wake());
      });
    this.#running.set(id, running);
    return running;
  }
}
