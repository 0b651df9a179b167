/** How long work is watched and stopped. */
export interface Progress {
  signal?: AbortSignal;
  onProgress: (done: number, total: number) => void;
}

export const UNWATCHED: Progress = { onProgress: () => undefined };

/** Stops waiting when the signal aborts. The work itself goes on. */
export function unlessAborted<Result>(work: Promise<Result>, signal?: AbortSignal): Promise<Result> {
  return new Promise((resolve, reject) => {
    const abort = (): void => reject(signal?.reason as Error);
    if (signal?.aborted) abort();
    signal?.addEventListener('abort', abort);
    void work.then(resolve, reject).finally(() => signal?.removeEventListener('abort', abort));
  });
}
