import type { XmlElement } from '@rgrove/parse-xml';
import type { Trouble } from '../scanner';
import { findAll, readXml, textsOf } from './xml';

/** A `ScannerStatus`, in the device's own words. */
export interface Status {
  state: string;
  /** Empty where the device does not say. */
  feeder: string;
  /** Ours, if the device lists it. */
  job?: JobInfo;
}

interface JobInfo {
  state: string;
  reasons: string[];
  /** Pictures that were scanned, and that wait to be fetched. Both are 0 where the device does not count. */
  scanned: number;
  waiting: number;
}

/** Why a run is not complete. */
export interface Finding {
  trouble: Trouble;
  detail?: string;
  /** The device is still at work, so asking again may bring a page. */
  isWorking?: boolean;
}

const SOUND_STATES = ['Idle', 'Processing'];
const SOUND_FEEDERS = /^(ScannerAdf(Empty|Loaded|Processing))?$/;
const FEEDER_TROUBLES: [state: RegExp, trouble: Trouble][] = [
  [/Multipick/, 'double-feed'],
  [/Jam|Mispick|Misfeed/, 'jam'],
  [/Open/, 'cover-open'],
  [/Overloaded/, 'overloaded'],
  [/DuplexPageToo/, 'duplex-size'],
];
const RUNNING = ['Pending', 'Processing'];
const BAD_REASON = /Error|Warning|Abort|Cancel/;

/** Nothing for what is no status. Devices list earlier jobs too, and differ in all of a job's path but its end. */
export function readStatus(body: Buffer, jobPath?: string): Status | undefined {
  const root = readXml(body);
  const state = textsOf(root, 'State').at(0);
  if (!state) return undefined;
  const isOurs = (job: XmlElement): boolean =>
    [...textsOf(job, 'JobUri'), ...textsOf(job, 'JobUuid')].some((name) => jobPath && jobId(name) === jobId(jobPath));
  const job = findAll(root, 'JobInfo').find(isOurs);
  return { state, feeder: textsOf(root, 'AdfState').at(0) ?? '', job: job && readJob(job) };
}

function jobId(path: string): string | undefined {
  return path.split(/[/:]/).findLast(Boolean);
}

function readJob(job: XmlElement): JobInfo {
  const count = (name: string): number => Number(textsOf(job, name).at(0) ?? 0);
  return {
    state: textsOf(job, 'JobState').at(0) ?? '',
    reasons: textsOf(job, 'JobStateReason'),
    scanned: count('ImagesCompleted'),
    waiting: count('ImagesToTransfer'),
  };
}

/** What the device says is wrong with itself or the job. A state that is not known to be sound is given by name. */
export function faultIn({ state, feeder, job }: Status, usesFeeder: boolean): Finding | undefined {
  if (usesFeeder && !SOUND_FEEDERS.test(feeder))
    return { trouble: FEEDER_TROUBLES.find(([pattern]) => pattern.test(feeder))?.[1] ?? 'stopped', detail: feeder };
  if (!SOUND_STATES.includes(state)) return { trouble: 'stopped', detail: `its state is ${state}` };
  if (!job || RUNNING.includes(job.state)) return undefined;
  if (job.state === 'Completed' && !job.reasons.some((reason) => BAD_REASON.test(reason))) return undefined;
  return { trouble: 'aborted', detail: `the job is ${[job.state || 'in no state', ...job.reasons].join(', ')}` };
}

/** A Kyocera's empty feeder says `Processing` while the device itself is idle. */
export function isFeederEmpty({ state, feeder }: Status): boolean {
  return feeder === 'ScannerAdfEmpty' || (feeder === 'ScannerAdfProcessing' && state === 'Idle');
}

/** For when no page comes, after `received` have. Nothing only if the job is completed and the counts agree. */
export function whyIncomplete(status: Status | undefined, received: number, usesFeeder: boolean): Finding | undefined {
  if (!status) return { trouble: 'unconfirmed', detail: 'its status cannot be had' };
  const { state, feeder, job } = status;
  const fault = faultIn(status, usesFeeder);
  const isWorking = job ? RUNNING.includes(job.state) : state === 'Processing';
  if (fault && fault.trouble !== 'aborted') return fault;
  // Devices abort a job that finds no paper, or complete it with nothing.
  const hasNothing = received === 0 && !job?.scanned && !job?.waiting && !isWorking;
  if (hasNothing && usesFeeder && isFeederEmpty(status)) return { trouble: 'empty' };
  if (fault) return fault;
  if (hasNothing) return { trouble: 'failed' };

  if (isWorking) return { trouble: 'stalled', isWorking };
  if (job && (job.waiting !== 0 || (job.scanned !== 0 && job.scanned !== received))) {
    const detail = `${job.scanned} scanned, ${job.waiting} waiting, ${received} arrived`;
    return { trouble: 'miscounted', detail, isWorking: job.waiting > 0 };
  }
  if (usesFeeder && feeder === 'ScannerAdfLoaded') return { trouble: 'sheets-left' };
  return job ? undefined : { trouble: 'unconfirmed', detail: 'its status does not list the job' };
}
