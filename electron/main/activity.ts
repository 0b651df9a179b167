import { isDeepStrictEqual } from 'node:util';
import { IDLE, type Activity } from '#shared/app/activity';
import type { Failure } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import { throttle } from './throttle';

/** Milliseconds between two reports to the window. */
const REPORT_INTERVAL = 100;

/** Keeps what the app is busy with, and tells the window as it changes. */
export class ActivityBoard {
  #current = IDLE;
  #taskCount = 0;
  readonly #controllers = new Map<number, AbortController>();
  readonly #running = new Set<Promise<unknown>>();
  readonly #report: () => void;

  constructor(report: (activity: Activity) => void) {
    this.#report = throttle(REPORT_INTERVAL, () => report(this.#current));
  }

  get current(): Activity {
    return this.#current;
  }

  change(change: Partial<Activity>): void {
    const next = { ...this.#current, ...change };
    if (isDeepStrictEqual(next, this.#current)) return;
    this.#current = next;
    this.#report();
  }

  addFailure({ code, message, file }: Failure): void {
    if (this.#current.failures.some((failure) => failure.message === message)) return;
    this.change({ failures: [...this.#current.failures, { code, message, file }] });
  }

  /** Runs long work with a progress bar and a cancel button. */
  async run<Result>(label: string, work: (progress: Required<Progress>) => Promise<Result>): Promise<Result> {
    const id = ++this.#taskCount;
    const controller = new AbortController();
    this.#controllers.set(id, controller);
    this.change({ tasks: [...this.#current.tasks, { id, label, done: 0, total: 0 }] });
    const onProgress = (done: number, total: number): void =>
      this.change({ tasks: this.#current.tasks.map((task) => (task.id === id ? { ...task, done, total } : task)) });
    const running = (async () => work({ signal: controller.signal, onProgress }))();
    this.#running.add(running);
    try {
      return await running;
    } finally {
      this.#running.delete(running);
      this.#controllers.delete(id);
      this.change({ tasks: this.#current.tasks.filter((task) => task.id !== id) });
    }
  }

  cancel(id: number): void {
    this.#controllers.get(id)?.abort();
  }

  /** Resolves when each task has cleared up after itself. */
  async cancelAll(): Promise<void> {
    for (const controller of this.#controllers.values()) controller.abort();
    await Promise.allSettled(this.#running);
  }
}
