import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { SCANNER_SOURCES, type ScannerSource } from '#shared/devices/scanner';
import { FlatleafError } from '#shared/work/errors';
import { plainName, scannerError, type Scanner } from '../scanner';
import { scanBatch } from './batch';
import { abilitiesIn, duplexArgument, readOptions, SETUP_STEPS, sourceArguments, type Options } from './options';

export const SANE_PREFIX = 'sane:';

/** Milliseconds. */
const QUESTION_TIMEOUT = 40_000;

export interface SaneDevice {
  id: string;
  name: string;
  /** What kind of device it is. The airscan backend puts its addresses here. */
  type: string;
}

interface Source {
  source: ScannerSource;
  args: string[];
  options: Options;
}

/** None where `scanimage` is not installed. */
export async function listSane(signal?: AbortSignal): Promise<SaneDevice[]> {
  const list = await question(['--formatted-device-list=%d\t%v %m\t%t%n'], signal).catch((error: unknown) => {
    if ((error as NodeJS.ErrnoException).code === 'ENOENT') return '';
    throw scannerError('SANE', 'unreachable', 'scanimage could not list its devices');
  });
  // Webcams are listed too.
  const lines = list.matchAll(/^(?!v4l:)(.+)\t(.*)\t(.*)$/gm);
  return Array.from(lines, ([, device, name, type]) => ({ id: SANE_PREFIX + device, name: plainName(name), type }));
}

export async function openSane(id: string, name = id, signal?: AbortSignal): Promise<Scanner> {
  const device = `--device-name=${id.slice(SANE_PREFIX.length)}`;

  // What a device can do depends on the source, and it answers one question at a time.
  const named = sourceArguments(await optionsWith(name, [device], signal));
  const sources: Source[] = [];
  for (const source of SCANNER_SOURCES) {
    const args = named[source] ?? (source === 'duplex' ? duplexOfFeeder(sources) : undefined);
    if (args) sources.push({ source, args, options: await optionsWith(name, [device, ...args], signal) });
  }
  return {
    id,
    name,
    abilities: sources.map(({ options, source }) => abilitiesIn(options, source)),
    async *scan(setup, scanSignal) {
      const chosen = sources.find(({ source }) => source === setup.source) ?? sources[0];
      const args = [device, ...chosen.args];
      for (const step of SETUP_STEPS) args.push(...step(await optionsWith(name, args, scanSignal), setup));
      if (chosen.source === 'flatbed') args.push('--batch-count=1');
      yield* scanBatch(name, args, scanSignal);
    },
  };
}

function duplexOfFeeder(sources: readonly Source[]): string[] | undefined {
  const feeder = sources.find(({ source }) => source === 'feeder');
  const argument = feeder && duplexArgument(feeder.options);
  return argument ? [...feeder.args, argument] : undefined;
}

/** The device's options, once these arguments have been applied. */
async function optionsWith(name: string, args: readonly string[], signal?: AbortSignal): Promise<Options> {
  try {
    return readOptions(await question([...args, '--all-options'], signal));
  } catch (error) {
    signal?.throwIfAborted();
    const { code, stderr = '' } = error as { code?: string | number; stderr?: string };
    if (code === 'ENOENT')
      throw new FlatleafError('scanner-failed', `${name}: scanimage is not installed. It comes with SANE.`);
    throw scannerError(name, /busy/i.test(stderr) ? 'busy' : 'unreachable', stderr.trim().split('\n').at(-1));
  }
}

async function question(args: string[], signal?: AbortSignal): Promise<string> {
  const options = {
    signal,
    timeout: QUESTION_TIMEOUT,
    killSignal: 'SIGKILL',
    env: { ...process.env, LC_ALL: 'C' },
  } as const;
  return (await promisify(execFile)('scanimage', args, options)).stdout;
}
