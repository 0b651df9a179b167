/** How long work is watched and stopped. */
export interface Progress {
  signal?: AbortSignal;
  onProgress: (done: number, total: number) => void;
}

export const UNWATCHED: Progress = { onProgress: () => undefined };
