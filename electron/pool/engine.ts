import type { JobName, JobRequest, JobResult } from '../engine/jobs';

export interface RunOptions {
  signal?: AbortSignal;
  /** Goes ahead of the jobs that are waiting: for what a person is looking at. */
  urgent?: boolean;
}

/** The engine as seen from outside its processes. */
export interface Engine {
  /** How many jobs run at once. */
  readonly size: number;
  run<Name extends JobName>(name: Name, request: JobRequest<Name>, options?: RunOptions): Promise<JobResult<Name>>;
}
