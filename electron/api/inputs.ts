import { parse, resolve } from 'node:path';
import type { PageInfo, PageRef } from '#shared/page/original';
import { FlatleafError } from '#shared/work/errors';
import type { Origin } from '../export/naming';
import { listFiles } from '../platform/list-files';
import { readUserFile } from '../platform/read-file';
import type { Engine } from '../pool/engine';
import { inOrder } from '../pool/in-order';
import type { JobPool } from '../pool/pool';
import { threadPool } from '../pool/threads';
import type { CommonOptions } from './options';

/** An engine whose originals are files, keyed by path. */
export function fileEngine(): JobPool {
  return threadPool(({ key, name }) => readUserFile(key, name));
}

export interface InputOptions extends CommonOptions {
  /** Opens the inputs that are locked PDFs. */
  inputPassword?: string;
}

export interface InputPage {
  source: PageRef;
  info: PageInfo;
}

/** Every page of the given files and folders, in order. All headers are read first, so a bad file is found at once. */
export async function listPages(
  engine: Engine,
  inputs: readonly string[],
  options: InputOptions,
): Promise<InputPage[]> {
  const { signal, onWarning, inputPassword: password } = options;
  const paths: string[][] = [];
  const given = new Set(inputs.map((input) => resolve(input)));
  const passOver = (folder: string): void => {
    if (!given.has(resolve(folder)))
      onWarning?.(`${folder}: this subfolder is passed over. Name it too, to include it.`);
  };
  for (const input of inputs) paths.push(await listFiles(input, passOver).catch(skipUnreadable(options)));

  const inspect = async (path: string): Promise<InputPage[]> => {
    const source = { key: path, name: path, password };
    const { pages } = await engine.run('inspect', { source }, { signal });
    return pages.map((info, index) => ({ source: { ...source, index, info }, info }));
  };
  const pages: InputPage[] = [];
  const files = inOrder(paths.flat(), 2 * engine.size, (path) => inspect(path).catch(skipUnreadable(options)));
  for await (const file of files) pages.push(...file);
  return pages;
}

/** A `catch` handler that reports a bad input to `onSkip`, if there is one, and goes on with nothing in its place. */
export function skipUnreadable({ onSkip }: CommonOptions): (error: unknown) => never[] {
  return (error) => {
    if (!onSkip || !(error instanceof FlatleafError) || error.file === undefined) throw error;
    onSkip(error);
    return [];
  };
}

/** A file that is given twice is two inputs. */
export function withOrigins(pages: readonly InputPage[]): (InputPage & { origin: Origin })[] {
  return pages.map((page, position) => ({
    ...page,
    origin: { id: position - page.source.index, name: parse(page.source.name).name },
  }));
}
