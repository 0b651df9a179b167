import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { nearestSetup, type ScannerSource, type ScanSetup } from '#shared/devices/scanner';
import { formatOfPath, parseExportOptions } from '#shared/files/export-options';
import { sniffFormat } from '#shared/files/formats';
import { FlatleafError, toFailure } from '#shared/work/errors';
import { checkOutputs, encodingOf } from '../export/write-pages';
import { findScanners, openScanner } from '../scanners';
import type { Scanner } from '../scanners/scanner';
import type { CommonOptions } from './options';
import { scan, type ScanRequest, type WrittenPage } from './scan';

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
  /** Why the scanner stopped early. The pages before that are written. */
  failure?: FlatleafError;
}

/** Asks the local network, and SANE where it is installed. */
export async function scanners({ signal }: Pick<CommonOptions, 'signal'> = {}): Promise<FoundScanner[]> {
  const found = await findScanners([], signal);
  return found.map(({ id, name, abilities }) => ({ id, name, sources: abilities.map(({ source }) => source) }));
}

/** Scans, and then does what `scan` does. To abort stops the scanner, and the pages so far are still written. */
export async function acquire(request: AcquireRequest): Promise<Acquired> {
  const { signal = new AbortController().signal, onWarning } = request;
  // What would be refused is refused before any paper moves.
  const options = parseExportOptions({ ...request, format: formatOfPath(request.output) });
  encodingOf(options);
  await checkOutputs([{ id: 0, name: sideName(1) }], options, request);

  const scanner = request.scanner ? await openScanner(request.scanner, signal) : await onlyScanner(signal);
  const setup = nearestSetup(scanner, request);
  if (request.source && request.source !== setup.source)
    throw new FlatleafError(
      'usage',
      `${scanner.name} has no ${request.source}. It has: ${scanner.abilities.map(({ source }) => source).join(', ')}.`,
    );
  if (request.dpi && request.dpi !== setup.dpi)
    onWarning?.(`${scanner.name} has no ${request.dpi} dpi, so it scans at ${setup.dpi}.`);
  if (request.color && request.color !== setup.color) onWarning?.(`${scanner.name} scans only in ${setup.color}.`);

  const folder = await mkdtemp(join(tmpdir(), 'flatleaf-scans-'));
  const { files, failure } = await scanInto(folder, scanner.scan(setup, signal));
  const pages =
    files.length === 0
      ? []
      : await scan(files, { ...request, signal: undefined }).catch((error: unknown) => {
          const { code, message } = toFailure(error);
          throw new FlatleafError(code, `${message} The scans are kept in ${folder}.`);
        });
  await rm(folder, { recursive: true });
  if (failure && pages.length === 0) throw failure;
  return { pages: pages.map((page) => ({ ...page, file: scanner.id, page: files.indexOf(page.file) + 1 })), failure };
}

async function onlyScanner(signal: AbortSignal): Promise<Scanner> {
  const found = await findScanners([], signal);
  if (found.length === 1) return found[0];
  if (found.length === 0)
    throw new FlatleafError('scanner-failed', 'No scanner answered. Give its address with --scanner.');
  throw new FlatleafError('usage', `Choose one with --scanner: ${found.map(({ id }) => id).join(', ')}`);
}

async function scanInto(
  folder: string,
  sides: AsyncIterable<Uint8Array>,
): Promise<{ files: string[]; failure?: FlatleafError }> {
  const files: string[] = [];
  try {
    for await (const bytes of sides) {
      const file = join(folder, `${sideName(files.length + 1)}.${sniffFormat(bytes) ?? 'bin'}`);
      await writeFile(file, bytes);
      files.push(file);
    }
    return { files };
  } catch (error) {
    const { code, message } = toFailure(error);
    return { files, failure: new FlatleafError(code, message) };
  }
}

function sideName(number: number): string {
  return `scan-${String(number).padStart(3, '0')}`;
}
