import { setTimeout as sleep } from 'node:timers/promises';
import type { ScanSetup } from '#shared/devices/scanner';
import { sniffFormat } from '#shared/files/formats';
import { withJpegResolution } from '#shared/files/jpeg-resolution';
import { FlatleafError } from '#shared/work/errors';
import { scannerError, type Scanner } from '../scanner';
import { readCapabilities, scanSettings, type Capabilities, type SourceCapabilities } from './capabilities';
import { withTrueHeight } from './dnl';
import { BOUNDS, Connection, CREATED, isRedirect, type DeviceReply, type Question } from './http';
import { faultIn, isFeederEmpty, readStatus, whyIncomplete, type Finding, type Status } from './status';

/** How often a device is asked: while it is at work, has no page yet, is busy, or says nothing to rely on. */
const TRIES = { working: 120, notYet: 30, busy: 10, unsure: 3 };
/** Milliseconds: between two tries, and for the device to let a job go. */
const PAUSE = 1000;
const RELEASE_TIMEOUT = 2000;
const BUSY = 503;
/** The statuses with which a feeder's run ends, well or badly. So does a page of no bytes. */
const ENDINGS = [200, 404, 409, 410];

/** These say "gone" when they mean "not yet", for the first page and for later ones. */
const SAYS_GONE_EARLY = /B2[01]5/;
/** These end the run if the next page is asked for at once. */
const NEEDS_REST = /brother|MFC-|DCP-/i;

/** Takes a whole address, or a host alone. `pause` is the milliseconds between two tries. */
export async function openEscl(address: string, signal?: AbortSignal, pause: number = PAUSE): Promise<Scanner> {
  const { url, roots } = parseAddress(address);
  const connection = new Connection(new URL(url.origin));
  const replies: DeviceReply[] = [];
  for (const root of roots) {
    const reply = await whileBusy(() => connection.ask(`${root}/ScannerCapabilities`, { signal }), pause, signal);
    const capabilities = readCapabilities(reply.body);
    if (capabilities) return new EsclScanner(new URL(url.origin + root), connection, capabilities, pause);
    if (reply.status === BUSY) throw scannerError(url.host, 'busy');
    replies.push(reply);
  }
  const redirect = replies.find(isRedirect);
  if (redirect) throw scannerError(url.host, 'redirected', redirect.location);
  throw scannerError(url.host, 'garbled', `HTTP ${replies[0].status}`);
}

/** The `roots` are the paths under which the scanner may be, likeliest first. */
function parseAddress(address: string): { url: URL; roots: string[] } {
  const text = address.includes('://') ? address.trim() : `http://${address.trim()}`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new FlatleafError('usage', `${address} is no scanner's address. One looks like http://192.0.2.7/eSCL.`);
  const path = url.pathname.replace(/\/+$/, '');
  if (path) return { url, roots: [path] };
  return { url, roots: text.endsWith('/') ? ['', '/eSCL'] : ['/eSCL', ''] };
}

async function whileBusy(ask: () => Promise<DeviceReply>, pause: number, signal?: AbortSignal): Promise<DeviceReply> {
  for (let tries = 1; ; tries++) {
    const reply = await ask();
    if (reply.status !== BUSY || tries === TRIES.busy) return reply;
    await sleep(pause, undefined, { signal });
  }
}

interface Job {
  path: string;
  usesFeeder: boolean;
  signal: AbortSignal;
}

class EsclScanner implements Scanner {
  readonly id: string;
  readonly name: string;
  readonly abilities: SourceCapabilities[];
  readonly #root: string;

  constructor(
    private readonly address: URL,
    private readonly connection: Connection,
    { name, abilities }: Capabilities,
    private readonly pause: number,
  ) {
    [this.id, this.name, this.abilities] = [address.href, name || address.host, abilities];
    this.#root = address.pathname.replace(/\/$/, '');
  }

  async *scan(setup: ScanSetup, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    const job: Job = { path: await this.#startJob(setup, signal), usesFeeder: setup.source !== 'flatbed', signal };
    try {
      for (let received = 0; ; received++) {
        if (received > 0 && NEEDS_REST.test(this.name)) await sleep(this.pause, undefined, { signal });
        const page = await this.#nextPage(job, received);
        if (!page) return;
        // Devices often state no resolution, or 72.
        yield withJpegResolution(withTrueHeight(page), setup.dpi);
        // The glass gives one picture, so there is nothing to count. It may still have been broken off.
        if (!job.usesFeeder) return await this.#throwAnyFault(job);
      }
    } finally {
      // Cancels a job that is still running, and frees the device of one that is not.
      const question: Question = { method: 'DELETE', signal: AbortSignal.timeout(RELEASE_TIMEOUT) };
      await this.connection.ask(job.path, question).catch(() => undefined);
    }
  }

  /** Gives the job's path. The host that a device names for it is often wrong, and is never used. */
  async #startJob(setup: ScanSetup, signal: AbortSignal): Promise<string> {
    const xml = scanSettings(setup, this.abilities.find(({ source }) => source === setup.source) ?? this.abilities[0]);
    const question: Question = { method: 'POST', xml, bounds: BOUNDS.job, signal };
    const post = (host?: string): Promise<DeviceReply> =>
      whileBusy(() => this.connection.ask(`${this.#root}/ScanJobs`, { ...question, host }), this.pause, signal);
    const first = await post();
    // Some of HP's take a job only under this name.
    const mayWantName = first.status >= 300 && first.status !== BUSY && /^(HP|Hewlett)/i.test(this.name);
    const reply = mayWantName ? await post('localhost') : first;
    if (reply.status !== CREATED) throw this.#error(await this.#whyRefused(first, setup, signal));
    const path = /^(?:\w+:\/\/[^/]*)?(\/[!-~]*?)\/?$/.exec(reply.location ?? '')?.[1];
    if (!path) throw this.#error({ trouble: 'garbled' });
    return path;
  }

  async #whyRefused(reply: DeviceReply, { source }: ScanSetup, signal: AbortSignal): Promise<Finding> {
    if (isRedirect(reply)) return { trouble: 'redirected', detail: reply.location };
    const [status, usesFeeder] = [await this.#status(signal), source !== 'flatbed'];
    const fault = status && faultIn(status, usesFeeder);
    if (fault) return fault;
    // Some devices say "busy" of an empty feeder. A refusal of another kind has nothing to do with the paper.
    if (status && usesFeeder && isFeederEmpty(status) && [409, 500, BUSY].includes(reply.status))
      return { trouble: 'empty' };
    return reply.status === BUSY ? { trouble: 'busy' } : { trouble: 'failed', detail: `HTTP ${reply.status}` };
  }

  /** Nothing once the device says that the run is complete. No HTTP status alone is taken for that. */
  async #nextPage(job: Job, received: number): Promise<Buffer | undefined> {
    const { path, usesFeeder, signal } = job;
    const ask = (): Promise<DeviceReply> =>
      this.connection.ask(`${path}/NextDocument`, { bounds: BOUNDS.page, signal });
    for (let tries = 1; ; await sleep(this.pause, undefined, { signal })) {
      const reply = await whileBusy(ask, this.pause, signal).catch(async (error: unknown) => {
        // A jam may show as a page that breaks off.
        await this.#throwAnyFault(job);
        throw error;
      });
      if (reply.status === 200 && reply.body.length > 0) {
        if (!sniffFormat(reply.body)) throw this.#error({ trouble: 'garbled' });
        return reply.body;
      }
      if (isRedirect(reply)) throw this.#error({ trouble: 'redirected', detail: reply.location });

      const finding = whyIncomplete(await this.#status(signal, path), received, usesFeeder);
      if (!finding) return undefined;
      if (reply.status !== BUSY && !ENDINGS.includes(reply.status)) {
        const isVague = finding.isWorking === true || ['unconfirmed', 'failed'].includes(finding.trouble);
        throw this.#error(isVague ? { trouble: 'aborted', detail: `HTTP ${reply.status}` } : finding);
      }
      if (tries >= this.#patience(finding, reply)) throw this.#error(finding);
      tries += reply.status === BUSY ? TRIES.busy : 1;
    }
  }

  /** How many tries a finding is given to pass. */
  #patience({ trouble, isWorking }: Finding, { status }: DeviceReply): number {
    if (isWorking) return TRIES.working;
    if (!['unconfirmed', 'failed', 'empty', 'sheets-left'].includes(trouble)) return 1;
    const meansNotYet = status === BUSY || SAYS_GONE_EARLY.test(this.name);
    return meansNotYet ? TRIES.notYet : TRIES.unsure;
  }

  async #throwAnyFault({ path, usesFeeder, signal }: Job): Promise<void> {
    const status = await this.#status(signal, path);
    const fault = status && faultIn(status, usesFeeder);
    if (fault) throw this.#error(fault);
  }

  /** Nothing if it cannot be had. A feeder's state means little until a page fails to come, so it is read only then. */
  async #status(signal: AbortSignal, jobPath?: string): Promise<Status | undefined> {
    const reply = await this.connection.ask(`${this.#root}/ScannerStatus`, { signal }).catch(() => undefined);
    signal.throwIfAborted();
    return reply?.status === 200 ? readStatus(reply.body, jobPath) : undefined;
  }

  #error({ trouble, detail }: Finding): FlatleafError {
    return scannerError(`${this.name} (${this.address.host})`, trouble, detail);
  }
}
