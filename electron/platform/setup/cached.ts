import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { cacheDir } from '../paths';
import { isRunning } from '../processes';

export type Notify = (message: string) => void;

export function cachedFolder(name: string): string {
  return join(cacheDir(), name);
}

/**
 * A folder in the cache, made if it is missing. `make` fills `folder` and may litter `scratch`.
 * The folder appears whole or not at all, so a killed set-up, or two at once, does no harm.
 */
export async function makeCached(
  name: string,
  make: (folder: string, scratch: string) => Promise<void>,
): Promise<string> {
  const target = cachedFolder(name);
  if (existsSync(target)) return target;
  await mkdir(cacheDir(), { recursive: true });
  await clearAbandoned();
  const scratch = await mkdtemp(`${target}.partial-${process.pid}-`);
  try {
    const folder = join(scratch, 'result');
    await mkdir(folder);
    await make(folder, scratch);
    await rename(folder, target).catch((error: unknown) => {
      if (!existsSync(target)) throw error;
    });
    return target;
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

/** Removes what set-ups that were killed have left. */
export async function clearAbandoned(): Promise<void> {
  for (const name of await readdir(cacheDir()).catch(() => [])) {
    const partial = /\.partial-(?:(\d+)-)?/.exec(name);
    if (partial && !isRunning(Number(partial[1])))
      await rm(cachedFolder(name), { recursive: true, force: true }).catch(() => undefined);
  }
}
