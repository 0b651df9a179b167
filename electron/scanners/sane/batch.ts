import { spawn } from 'node:child_process';
import { readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { explainWriting } from '../../platform/staging';
import { TemporaryFolder } from '../../platform/temporary';
import { scannerError, type Trouble } from '../scanner';

/** Milliseconds: for one page, and for `scanimage` to stop the device once it is told to. */
const PATIENCE = { page: 900_000, stopping: 5000 };
/** `scanimage` exits with SANE's status. Older ones do so with `NO_DOCS` even after a whole stack. */
const [GOOD, NO_DOCS] = [0, 7];
const TROUBLES: Partial<Record<number, Trouble>> = { 3: 'busy', 6: 'jam', 8: 'cover-open', 9: 'unreachable' };
/** The lines on standard error that tell only of progress. */
const PROGRESS = /^(Scanning|Scanned|Batch terminated|$)|rounded value/;

/** Runs `scanimage`, and gives each picture as it is finished. */
export async function* scanBatch(name: string, args: string[], signal: AbortSignal): AsyncGenerator<Uint8Array> {
  using folder = await explainWriting(tmpdir(), () => Promise.resolve(new TemporaryFolder('sane')));
  const child = spawn('scanimage', [...args, '--format=png', '--batch=%d.png', '--batch-print'], {
    cwd: folder.path,
    env: { ...process.env, LC_ALL: 'C' },
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let complaint: string | undefined;
  createInterface(child.stderr).on('line', (line) => {
    if (!PROGRESS.test(line)) complaint = line;
  });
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
      const file = join(folder.path, line);
      const side = await readFile(file);
      await rm(file);
      yield side;
      count++;
    }
    const status = await exit;
    signal.throwIfAborted();
    if (child.killed) throw scannerError(name, 'stalled');
    if (status !== GOOD && status !== NO_DOCS) {
      const detail = complaint ?? `scanimage ended with ${status ?? child.signalCode ?? 'an error'}`;
      throw scannerError(name, TROUBLES[status ?? -1] ?? (count > 0 ? 'aborted' : 'failed'), detail);
    }
    if (count === 0) throw scannerError(name, 'empty');
  } finally {
    clearTimeout(watchdog);
    signal.removeEventListener('abort', stop);
    stop();
    await exit;
  }
}
