import type { OriginalRef } from '#shared/page/original';
import type { Outcome } from '#shared/work/outcome';
import type { JobName } from '../engine/jobs';

// A worker runs one job at a time, so only its reads need numbers.
export type ToWorker =
  { kind: 'job'; name: JobName; request: unknown } | { kind: 'original'; id: number; outcome: Outcome<Uint8Array> };

export type FromWorker = { kind: 'done'; outcome: Outcome } | { kind: 'read'; id: number; ref: OriginalRef };

/** A thread or a utility process that serves jobs. */
export interface WorkerLink {
  send(message: ToWorker): void;
  kill(): void;
}

export interface WorkerEvents {
  message(message: FromWorker): void;
  exit(reason: string): void;
}

export type SpawnWorker = (events: WorkerEvents) => WorkerLink;
