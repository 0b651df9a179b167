import type { Workspace } from '../workspace';
import { captureJobs } from './capture';
import { formJobs } from './forms';
import { detectJobs } from './detect';
import { exportJobs } from './export';
import { pageJobs } from './page';
import { templateJobs } from './templates';
import { textJobs } from './text';

type Jobs = typeof captureJobs &
  typeof detectJobs &
  typeof pageJobs &
  typeof templateJobs &
  typeof formJobs &
  typeof textJobs &
  typeof exportJobs;

/** Everything that a worker can do. A job takes plain data and returns plain data; its signature is the contract. */
const jobs: Jobs = {
  ...captureJobs,
  ...detectJobs,
  ...pageJobs,
  ...templateJobs,
  ...formJobs,
  ...textJobs,
  ...exportJobs,
};

export type JobName = keyof Jobs;
export type JobRequest<Name extends JobName> = Parameters<Jobs[Name]>[1];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export async function runJob(workspace: Workspace, name: JobName, request: unknown): Promise<unknown> {
  return await jobs[name](workspace, request as never);
}
