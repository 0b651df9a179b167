import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { safeFileName } from '#shared/files/export-options';
import { FORMATS, sniffFormat } from '#shared/files/formats';
import { fileError } from '#shared/work/errors';
import { distinctPaths } from '../export/naming';
import type { Library } from '../library/library';
import { Staging } from '../platform/staging';

export interface GivenOriginal {
  /** The name under which it came. */
  file: string;
  output: string;
}

const REDACTED =
  'a page of this file is redacted, and the file as it came would show what is covered. Export the pages instead.';

/** Writes the files that these pages came from, each once. Writes none if any of them would undo a redaction. */
export async function exportOriginals(
  { pages, originals }: Library,
  pageIds: readonly number[],
  folder: string,
  { force, keepBoth, signal }: { force?: boolean; keepBoth?: boolean; signal?: AbortSignal },
): Promise<GivenOriginal[]> {
  const names = new Map(pageIds.map((id) => pages.get(id).source).map(({ key, name }) => [key, name]));
  for (const [hash, name] of names) {
    // A file goes out whole, so its pages in other documents and in the trash count too.
    if (pages.usingOriginal(hash).some((id) => pages.get(id).recipe.redactions.length > 0))
      throw fileError('usage', name, REDACTED);
  }
  await using staging = new Staging({ force });
  const distinct = distinctPaths(keepBoth ? existsSync : undefined);
  const given: GivenOriginal[] = [];
  for (const [hash, file] of names) {
    signal?.throwIfAborted();
    const bytes = originals.read(hash);
    const output = distinct(join(folder, fileNameOf(file, bytes)));
    await staging.write(output, bytes);
    given.push({ file, output });
  }
  await staging.commit();
  return given;
}

/** With an ending that fits its bytes: a page of a PDF is a picture once a redaction in that PDF is permanent. */
function fileNameOf(file: string, bytes: Uint8Array): string {
  const { name, ext } = parse(file);
  const extensions = FORMATS[sniffFormat(bytes) ?? 'jpeg'].extensions;
  return safeFileName(name) + (extensions.includes(ext.slice(1).toLowerCase()) ? ext : `.${extensions[0]}`);
}
