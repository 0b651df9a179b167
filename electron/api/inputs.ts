import type { PageInfo, PageRef } from '#shared/original';
import type { Engine } from '../jobs/engine';
import type { JobPool } from '../jobs/pool';
import { threadPool } from '../jobs/threads';
import { readUserFile } from '../platform/read-file';

/** An engine whose originals are files, keyed by path. */
export function fileEngine(): JobPool {
  return threadPool(({ key, name }) => readUserFile(key, name));
}

export interface InputPage {
  source: PageRef;
  info: PageInfo;
}

/** Every page of the given files, in order. */
export async function listPages(
  engine: Engine,
  inputs: readonly string[],
  options: { signal?: AbortSignal },
): Promise<InputPage[]> {
  const files = inputs.map(async (path) => {
    const source = { key: path, name: path };
    const { pages } = await engine.run('inspect', { source }, options);
    return pages.map((info, index) => ({ source: { ...source, index }, info }));
  });
  return (await Promise.all(files)).flat();
}
