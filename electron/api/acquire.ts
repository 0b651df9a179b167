import { lstat } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { nearestSetup, type ScannerSource, type ScanSetup } from '#shared/devices/scanner';
import { formatOfPath, parseExportOptions } from '#shared/files/export-options';
import { FlatleafError, toFailure } from '#shared/work/errors';
import { encodingOf, namer } from '../export/write-pages';
import { loadTemplates } from '../forms/load';
import { explainWriting, Staging } from '../platform/staging';
import { findScanners, openScanner } from '../scanners';
import type { Scanner } from '../scanners/scanner';
import { checkedSides } from '../scanners/sides';
import { fileEngine } from './inputs';
import type { CommonOptions } from './options';
import { scan, type ScanRequest, type WrittenPage } from './scan';
import { sideName, Spool } from './spool';

export interface FoundScanner {
  /** An eSCL address, or `sane:` and a SANE device name. */
  id: string;
  name: string;
  sources: ScannerSource[];
}

export interface AcquireRequest extends ScanRequest, Partial<ScanSetup> {
  /** A scanner's id. Without it, the only scanner that answers is used. */
  scanner?: string;
}

export interface Acquired {
  pages: WrittenPage[];
  /** Why the run is not complete. The pages that did arrive are written. */
  failure?: FlatleafError;
}

/** Asks the local network, and SANE where it is installed. `onWarning` hears of a scanner that could not be opened. */
export async function scanners({ signal, onWarning }: Pick<CommonOptions, 'signal' | 'onWarning'> = {}): Promise<
  FoundScanner[]
> {
  const { scanners: found, troubles } = await findScanners([], signal);
  for (const trouble of troubles) onWarning?.(trouble);
  return found.map(({ id, name, abilities }) => ({ id, name, sources: abilities.map(({ source }) => source) }));
}

/** Scans, and then does what `scan` does. To abort stops the scanner, and the pages so far are still written. */
export async function acquire(request: AcquireRequest): Promise<Acquired> {
  const { signal = new AbortController().signal } = request;
  const spool = new Spool(dirname(await tryBeforeFeeding(request)));
  const scanner = request.scanner ? await openScanner(request.scanner, signal) : await onlyScanner(signal);
  const stopped = await scanInto(spool, scanner, setupFor(scanner, request), signal);
  if (stopped && spool.files.length === 0) {
    await spool.discard();
    throw stopped;
  }
  const asSide = <Page extends { file: string }>(page: Page): Page & { page: number } => ({
    ...page,
    file: scanner.id,
    page: spool.files.indexOf(page.file) + 1,
  });
  const onDrop: ScanRequest['onDrop'] = (page) => request.onDrop?.(asSide(page));
  const { pages, failure } = await exportSides(spool, { ...request, onDrop }, stopped);
  return { pages: pages.map(asSide), failure };
}

/** What would be refused is refused before any paper moves. Gives the path of the first output. */
async function tryBeforeFeeding(request: AcquireRequest): Promise<string> {
  const options = parseExportOptions({ ...request, format: formatOfPath(request.output) });
  encodingOf(options);
  if (request.templates?.length) {
    using engine = fileEngine();
    await loadTemplates(engine, request.templates, { signal: request.signal });
  }
  const path = namer(options, request)({ id: 0, name: sideName(1) });
  // The trial file is never committed. It has a name of its own, so the real name is tried too.
  await using staging = new Staging(request);
  await staging.write(path, 'trial');
  await explainWriting(path, () =>
    lstat(path).catch((error: unknown) => {
      if ((error as NodeJS.ErrnoException).code !== 'ENOENT') throw error;
    }),
  );
  return resolve(path);
}

async function onlyScanner(signal: AbortSignal): Promise<Scanner> {
  const { scanners: found, troubles } = await findScanners([], signal);
  if (found.length === 1) return found[0];
  if (found.length === 0)
    throw new FlatleafError(
      'scanner-failed',
      ['No scanner answered. Give its address with --scanner.', ...troubles].join('\n'),
    );
  throw new FlatleafError('usage', `Choose one with --scanner: ${found.map(({ id }) => id).join(', ')}`);
}

function setupFor(scanner: Scanner, request: AcquireRequest): ScanSetup {
  const { onWarning } = request;
  const setup = nearestSetup(scanner, request);
  if (request.source && request.source !== setup.source)
    throw new FlatleafError(
      'usage',
      `${scanner.name} has no ${request.source}. It has: ${scanner.abilities.map(({ source }) => source).join(', ')}.`,
    );
  if (request.dpi && request.dpi !== setup.dpi)
    onWarning?.(`${scanner.name} has no ${request.dpi} dpi, so it scans at ${setup.dpi}.`);
  if (request.color && request.color !== setup.color) onWarning?.(`${scanner.name} scans only in ${setup.color}.`);
  return setup;
}

/** Gives the reason if the run is not complete. */
async function scanInto(
  spool: Spool,
  scanner: Scanner,
  setup: ScanSetup,
  signal: AbortSignal,
): Promise<FlatleafError | undefined> {
  using engine = fileEngine();
  try {
    for await (const side of checkedSides(scanner, setup, (each) => engine.run('receiveSide', each), signal))
      await spool.add(side);
    return undefined;
  } catch (error) {
    const { code, message } = toFailure(error);
    const advice = code === 'write-failed' ? ` Scan again from side ${spool.files.length + 1}.` : '';
    return new FlatleafError(code, message + advice);
  }
}

/** The sides are deleted only once every one of them is in the output. */
async function exportSides(spool: Spool, request: AcquireRequest, stopped?: FlatleafError): Promise<Acquired> {
  const skipped: FlatleafError[] = [];
  const onSkip = (error: FlatleafError): void => {
    // One damaged side does not cost the others, even where nothing else may be skipped.
    if (!request.onSkip && error.code !== 'damaged') throw error;
    skipped.push(error);
    request.onSkip?.(error);
  };
  const whereKept = async (): Promise<string> => `The scans are kept in ${(await spool.keep()).join(' and ')}.`;

  const pages = await scan(spool.files, { ...request, signal: undefined, onSkip }).catch(async (error: unknown) => {
    const { code, message } = toFailure(error);
    throw new FlatleafError(
      code,
      [`${message} ${await whereKept()}`, ...(stopped ? [stopped.message] : [])].join('\n'),
    );
  });
  if (skipped.length === 0) {
    await spool.discard();
    return { pages, failure: stopped };
  }
  const numbers = skipped.map(({ file = '' }) => spool.files.indexOf(file) + 1).join(', ');
  const cause = request.onSkip ? 'Skipped' : 'Damaged';
  const leftOut = `${cause}, and not in the output: side ${numbers}. ${await whereKept()}`;
  const code = stopped?.code ?? (request.onSkip ? skipped[0].code : 'scanner-failed');
  return { pages, failure: new FlatleafError(code, stopped ? `${stopped.message}\n${leftOut}` : leftOut) };
}
