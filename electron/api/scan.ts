import { parse } from 'node:path';
import { formatOfPath, parseExportOptions, type ExportChoices } from '#shared/export-options';
import { DEFAULT_SCAN, type ScanOptions } from '#shared/scan-options';
import type { Origin } from '../export/naming';
import { checkOutputs, encodingOf, writePages, type ReadyPage, type WrittenPage } from '../export/write-pages';
import { inOrder } from '../jobs/in-order';
import { fileEngine, listPages, skipUnreadable, type InputOptions, type InputPage } from './inputs';

export type { WrittenPage };

export interface ScanRequest
  extends InputOptions, Partial<Omit<ScanOptions, 'alignment'>>, Omit<ExportChoices, 'format'> {
  /** Its extension picks the format. It may hold `{name}`, `{n}` and `{date}`. */
  output: string;
  /** Replace an output that exists. An input is never replaced. */
  force?: boolean;
}

/** Finds, flattens and cleans each page, and writes them in the order given. If it fails, nothing is written. */
export async function scan(inputs: readonly string[], request: ScanRequest): Promise<WrittenPage[]> {
  const { output, force, signal, onProgress, onWarning } = request;
  const exportOptions = parseExportOptions({ ...request, format: formatOfPath(output) });
  const options = scanOptions(request);
  const encoding = { ...encodingOf(exportOptions), keepPixels: options.crop === 'none' };

  using engine = fileEngine();
  const pages = withOrigins(await listPages(engine, inputs, request));
  const destination = {
    output,
    force,
    signal,
    inputs: [...new Set([...inputs, ...pages.map(({ source }) => source.key)])],
  };
  await checkOutputs(
    pages.map(({ origin }) => origin),
    exportOptions,
    destination,
  );

  let done = 0;
  const scanPage = async ({ source, origin }: (typeof pages)[number]): Promise<ReadyPage[]> => {
    const made = await engine.run('scan', { source, options, encoding }, { signal }).catch(skipUnreadable(request));
    for (const note of made.flatMap(({ notes }) => notes)) onWarning?.(`${source.name}: ${note}`);
    onProgress?.(++done, pages.length);
    return made.map((page) => ({ ...page, source, origin }));
  };
  return await writePages(flatten(inOrder(pages, 2 * engine.size, scanPage)), exportOptions, destination);
}

/** Keeping the whole frame also turns off each geometry step that is not asked for by name. */
function scanOptions(request: ScanRequest): ScanOptions {
  const { crop = DEFAULT_SCAN.crop, filter = DEFAULT_SCAN.filter } = request;
  const step = (name: 'deskew' | 'orient' | 'dewarp' | 'split'): boolean =>
    request[name] ?? (crop !== 'none' && DEFAULT_SCAN[name]);
  return { crop, filter, deskew: step('deskew'), orient: step('orient'), dewarp: step('dewarp'), split: step('split') };
}

/** A file that is given twice is two inputs. */
function withOrigins(pages: readonly InputPage[]): (InputPage & { origin: Origin })[] {
  return pages.map((page, position) => ({
    ...page,
    origin: { id: position - page.source.index, name: parse(page.source.name).name },
  }));
}

async function* flatten<Item>(groups: AsyncIterable<Item[]>): AsyncGenerator<Item> {
  for await (const group of groups) yield* group;
}
