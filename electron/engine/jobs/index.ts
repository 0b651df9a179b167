import type { Workspace } from '../workspace';
import { bookJobs } from './book';
import { captureJobs } from './capture';
import { detectJobs } from './detect';
import { exportJobs } from './export';
import type { formJobs } from './forms';
import { markJobs } from './marks';
import { pageJobs } from './page';
import { scannerJobs } from './scanner';
import type { templateJobs } from './templates';
import { textJobs } from './text';

type EverydayJobs = typeof bookJobs &
  typeof captureJobs &
  typeof detectJobs &
  typeof markJobs &
  typeof pageJobs &
  typeof textJobs &
  typeof exportJobs &
  typeof scannerJobs;

/** Everything that a worker can do. A job takes plain data and returns plain data; its signature is the contract. */
type Jobs = EverydayJobs & typeof templateJobs & typeof formJobs;

const everydayJobs: EverydayJobs = {
  ...bookJobs,
  ...captureJobs,
  ...detectJobs,
  ...markJobs,
  ...pageJobs,
  ...textJobs,
  ...exportJobs,
  ...scannerJobs,
};

export type JobName = keyof Jobs;
export type JobRequest<Name extends JobName> = Parameters<Jobs[Name]>[1];
export type JobResult<Name extends JobName> = Awaited<ReturnType<Jobs[Name]>>;

export async function runJob(workspace: Workspace, name: JobName, request: unknown): Promise<unknown> {
  const jobs = name in everydayJobs ? (everydayJobs as Jobs) : await allJobs();
  return await jobs[name](workspace, request as never);
}

/** Forms need OpenCV, which takes half a second to load. */
async function allJobs(): Promise<Jobs> {
  const [{ templateJobs }, { formJobs }] = await Promise.all([import('./templates'), import('./forms')]);
  return { ...everydayJobs, ...templateJobs, ...formJobs };
}
