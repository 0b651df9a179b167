import { execFile, spawn } from 'node:child_process';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { FlatleafError } from '#shared/work/errors';
import { plainName, scannerError, type Scanner, type Trouble } from '../scanner';
import { abilitiesIn, readOptions, setupArguments, sourceArguments } from './options';

export const SANE_PREFIX = 'sane:';

/** Milliseconds: for a question, for one page, and for `scanimage` to stop the device once it is told to. */
const PATIENCE = { question: 40_000, page: 900_000, stopping: 5000 };
/** `scanimage` exits with SANE's status. */
const TROUBLES: Partial<Record<number, Trouble>> = {
  3: 'busy',
  6: 'jam',
  7: 'empty',
  8: 'cover-open',
  9: 'unreachable',
};

/** None where `scanimage` is not installed. */
export async function listSane(signal?: AbortSignal): Promise<{ id: string; name: string }[]> {
  const list = await question(['--formatted-device-list=%d\t%v %m%n'], signal).catch(() => '');
  // Webcams are listed too.
  const lines = list.matchAll(/^(?!v4l:)(.+)\t(.*)$/gm);
  return Array.from(lines, ([, device, name]) => ({ id: SANE_PREFIX + device, name: plainName(name) }));
}

export async function openSane(id: string, name = id, signal?: AbortSignal): Promise<Scanner> {
  const device = `--device-name=${id.slice(SANE_PREFIX.length)}`;
  const optionsWith = async (args: string[]): Promise<ReturnType<typeof readOptions>> =>
    readOptions(
      await question([device, ...args, '--all-options'], signal).catch((error: unknown) => {
        signal?.throwIfAborted();
        const { code, stderr = '' } = error as { code?: string | number; stderr?: string };
        if (code === 'ENOENT')
          throw new FlatleafError('scanner-failed', `${name}: scanimage is not installed. It comes with SANE.`);
        throw scannerError(name, /busy/i.test(stderr) ? 'busy' : 'unreachable');
      }),
    );

  // What a device can do depends on the source, and it answers one question at a time.
  const sources = [];
  for (const [source, args] of sourceArguments(await optionsWith([])))
    sources.push({ source, args, options: await optionsWith(args) });
  if (sources.length === 0) throw scannerError(name, 'garbled');
  const bySource = new Map(sources.map((entry) => [entry.source, entry]));
  const [first] = sources;
  return {
    id,
    name,
    abilities: sources.map(({ options, source }) => abilitiesIn(options, source)),
    scan(setup, signal) {
      const { args, options } = bySource.get(setup.source) ?? first;
      const count = setup.source === 'flatbed' ? ['--batch-count=1'] : [];
      return scanBatch(name, [device, ...args, ...setupArguments(options, setup), ...count], signal);
    },
  };
}

async function question(args: string[], signal?: AbortSignal): Promise<string> {
  const options = {
    signal,
    timeout: PATIENCE.question,
    killSignal: 'SIGKILL',
    env: { ...process.env, LC_ALL: 'C' },
  } as const;
  return (await promisify(execFile)('scanimage', args, options)).stdout;
}

async function* scanBatch(name: string, args: string[], signal: AbortSignal): AsyncGenerator<Uint8Array> {
  const cwd = await mkdtemp(join(tmpdir(), 'flatleaf-sane-'));
  const batch = ['--format=png', '--batch=%d.png', '--batch-print'];
  const child = spawn('scanimage', [...args, ...batch], { cwd, stdio: ['ignore', 'pipe', 'ignore'] });
  const exit = new Promise<number | null>((resolve) => child.on('close', resolve).on('error', () => resolve(null)));
  const stop = (): void => {
    if (child.kill('SIGINT')) setTimeout(() => child.kill('SIGKILL'), PATIENCE.stopping).unref();
  };
  const watchdog = setTimeout(stop, PATIENCE.page);
  signal.addEventListener('abort', stop);
  if (signal.aborted) stop();
  try {
    let count = 0;
    for await (const line of createInterface(child.stdout)) {
      if (!/^\d+\.png$/.test(line)) continue;
      watchdog.refresh();
      yield await readFile(join(cwd, line));
      count++;
    }
    const status = await exit;
    signal.throwIfAborted();
    if (status !== 0) throw scannerError(name, TROUBLES[status ?? 9] ?? 'failed');
    // An empty feeder is no failure to `scanimage`.
    if (count === 0) throw scannerError(name, 'empty');
  } finally {
    clearTimeout(watchdog);
    signal.removeEventListener('abort', stop);
    stop();
    await exit;
    await rm(cwd, { recursive: true, force: true });
  }
}
