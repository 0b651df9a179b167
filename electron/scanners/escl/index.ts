import { setTimeout as sleep } from 'node:timers/promises';
import type { ScanSetup } from '#shared/devices/scanner';
import { sniffFormat } from '#shared/files/formats';
import { withJpegResolution } from '#shared/files/jpeg-resolution';
import { FlatleafError } from '#shared/work/errors';
import { scannerError, type Scanner, type Trouble } from '../scanner';
import { readCapabilities, scanSettings, type Capabilities, type SourceCapabilities } from './capabilities';
import { ask, BOUNDS, type DeviceReply, type Question } from './http';
import { readXml, textsOf } from './xml';

/** How often a device that says "not yet" is asked, and the milliseconds between. */
const TRIES = { page: 30, other: 10 };
const PAUSE = 1000;
const BUSY = 503;
/** The statuses with which a feeder's run ends, well or badly. So does a page of no bytes. */
const ENDINGS = [200, 404, 409, 410];

/** These say "gone" when they mean "not yet". */
const SLOW_TO_BEGIN = /B2[01]5/;
/** These end the run if the next page is asked for at once. */
const NEEDS_REST = /brother|MFC-|DCP-/i;

const FEEDER_TROUBLES: [state: RegExp, trouble: Trouble][] = [
  [/Jam|Mispick|Multipick|Misfeed/, 'jam'],
  [/Open/, 'cover-open'],
  [/Empty/, 'empty'],
];

/** Takes a whole address, or a host alone. */
export async function openEscl(address: string, signal?: AbortSignal): Promise<Scanner> {
  const base = parseAddress(address);
  const { body } = await patiently(
    TRIES.other,
    () => ask(base, `${base.pathname}/ScannerCapabilities`, { signal }),
    signal,
  );
  const capabilities = readCapabilities(body);
  if (!capabilities) throw scannerError(base.host, body.length > 0 ? 'garbled' : 'unreachable');
  return new EsclScanner(base, capabilities);
}

function parseAddress(address: string): URL {
  const text = address.includes('://') ? address.trim() : `http://${address.trim()}`;
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new FlatleafError('usage', `${address} is no scanner's address. One looks like http://192.0.2.7/eSCL.`);
  return new URL(`${url.origin}${url.pathname.replace(/\/+$/, '') || '/eSCL'}`);
}

async function patiently(
  tries: number,
  question: () => Promise<DeviceReply>,
  signal?: AbortSignal,
  notYet = [BUSY],
): Promise<DeviceReply> {
  for (; ; await sleep(PAUSE, undefined, { signal })) {
    const answer = await question();
    if (!notYet.includes(answer.status) || --tries === 0) return answer;
  }
}

class EsclScanner implements Scanner {
  readonly id: string;
  readonly name: string;
  readonly abilities: SourceCapabilities[];

  constructor(
    private readonly base: URL,
    { name, abilities }: Capabilities,
  ) {
    [this.id, this.name, this.abilities] = [base.href, name || base.host, abilities];
  }

  async *scan(setup: ScanSetup, signal: AbortSignal): AsyncGenerator<Uint8Array> {
    const job = await this.#startJob(setup, signal);
    try {
      for (let count = 0; count === 0 || setup.source !== 'flatbed'; count++) {
        if (count > 0 && NEEDS_REST.test(this.name)) await sleep(PAUSE, undefined, { signal });
        const page = await this.#nextPage(job, setup, count, signal);
        if (!page) return;
        // Devices often state none, or 72.
        yield withJpegResolution(page, setup.dpi);
      }
    } finally {
      // Cancels a job that is still running, and frees the device of one that is not.
      await ask(this.base, job, { method: 'DELETE', signal: AbortSignal.timeout(2 * PAUSE) }).catch(() => undefined);
    }
  }

  /** Gives the job's path. The host that a device names for it is often wrong, and is never used. */
  async #startJob(setup: ScanSetup, signal: AbortSignal): Promise<string> {
    const xml = scanSettings(setup, this.abilities.find(({ source }) => source === setup.source) ?? this.abilities[0]);
    const question: Question = { method: 'POST', xml, bounds: BOUNDS.job, signal };
    const post = (host?: string): Promise<DeviceReply> =>
      patiently(TRIES.other, () => ask(this.base, `${this.base.pathname}/ScanJobs`, { ...question, host }), signal);
    let answer = await post();
    // Some of HP's take a job only under this name.
    if (answer.status >= 300 && answer.status !== BUSY && /^(HP|Hewlett)/i.test(this.name))
      answer = await post('localhost');
    if (answer.status !== 201) throw await this.#failure(answer, setup, signal);
    const path = /^(?:\w+:\/\/[^/]*)?(\/[!-~]*?)\/?$/.exec(answer.location ?? '')?.[1];
    if (!path) throw this.#error('garbled');
    return path;
  }

  /** Nothing once the last sheet has gone through. */
  async #nextPage(job: string, setup: ScanSetup, count: number, signal: AbortSignal): Promise<Buffer | undefined> {
    const notYet = SLOW_TO_BEGIN.test(this.name) && count === 0 ? [BUSY, 404, 410] : [BUSY];
    const next = (): Promise<DeviceReply> => ask(this.base, `${job}/NextDocument`, { bounds: BOUNDS.page, signal });
    for (let tries = TRIES.other; ; await sleep(PAUSE, undefined, { signal })) {
      const answer = await patiently(TRIES.page, next, signal, notYet);
      if (answer.status === 200 && answer.body.length > 0) {
        if (!sniffFormat(answer.body)) throw this.#error('garbled');
        return answer.body;
      }
      if (count === 0 || !ENDINGS.includes(answer.status)) throw await this.#failure(answer, setup, signal);

      const { trouble, isLoaded, isWorking } = await this.#status(signal);
      if (trouble && trouble !== 'empty') throw this.#error(trouble);
      if (!isLoaded) return undefined;
      if (!isWorking || --tries === 0) throw this.#error('sheets-left');
    }
  }

  async #failure({ status }: DeviceReply, { source }: ScanSetup, signal: AbortSignal): Promise<FlatleafError> {
    const trouble = source === 'flatbed' ? undefined : (await this.#status(signal)).trouble;
    return this.#error(trouble ?? (status === BUSY ? 'busy' : 'failed'));
  }

  /** A feeder's state means little until something has ended or failed, so it is read only then. */
  async #status(signal: AbortSignal): Promise<{ trouble?: Trouble; isLoaded: boolean; isWorking: boolean }> {
    const root = readXml((await ask(this.base, `${this.base.pathname}/ScannerStatus`, { signal })).body);
    const [feeder, state] = ['AdfState', 'State'].map((name) => textsOf(root, name).join());
    const trouble = FEEDER_TROUBLES.find(([pattern]) => pattern.test(feeder))?.[1];
    return { trouble, isLoaded: /Loaded|Processing/.test(feeder), isWorking: state === 'Processing' };
  }

  #error(trouble: Trouble): FlatleafError {
    return scannerError(`${this.name} (${this.base.host})`, trouble);
  }
}
