import type { DocumentSummary } from '#shared/app/library';
import { formatOfPath } from '#shared/files/export-options';
import { FlatleafError, fromFailure } from '#shared/work/errors';
import { writeDocuments } from '../../documents/export-document';
import { listBytes, type ListEntry } from '../../documents/listing';
import { exportOriginals as writeOriginals } from '../../documents/originals';
import type { DroppedPage } from '../../export/blank-pages';
import type { WrittenPage } from '../../export/write-pages';
import { spreadsheetFormat } from '../../formats/spreadsheet';
import type { Library } from '../../library/library';
import { readLibrary } from '../../library/open';
import { Staging, writeFileSafely } from '../../platform/staging';
import { readingOptions, type ReadingChoices } from '../reading-options';
import type { ScanRequest } from '../scan';
import { dataDirOf, documentsMatching, documentsWithIds, type DocumentFilter, type LibraryOptions } from './options';

/** Documents by their ids, or all that pass a filter. */
type Chosen = readonly number[] | DocumentFilter;

type FileChoices = Pick<
  ScanRequest,
  'combine' | 'quality' | 'maxSize' | 'paper' | 'ocr' | 'pdfa' | 'password' | 'title'
>;

export interface ExportRequest extends LibraryOptions, FileChoices, ReadingChoices {
  /** Its ending gives the format. For several documents it holds `{name}`, unless they go `together`. */
  output: string;
  force?: boolean;
  /** All in one file. A PDF gets a bookmark for each document. */
  together?: boolean;
  /** A `.csv` or `.xlsx` file, for each document's date, sender, total and file. */
  list?: string;
  dropBlank?: boolean;
  onDrop?: (page: DroppedPage) => void;
  /** Hears of the pages of each document, or of all together, once they are written. */
  onWritten?: (pages: WrittenPage[]) => void;
}

export interface OriginalFile {
  /** The name under which it came. */
  file: string;
  output: string;
}

/** With `onSkip`, a document that fails does not stop the rest. */
export async function exportDocuments(chosen: Chosen, request: ExportRequest): Promise<WrittenPage[]> {
  const { output, list, force, together, dropBlank, signal, onProgress, onDrop, onSkip, onWarning } = request;
  const choices = { ...request, ...readingOptions(request), format: formatOfPath(output) };
  const listing = list === undefined ? undefined : { list, format: spreadsheetFormat(list) };
  if (listing) await new Staging({ force }).check(listing.list);
  using library = await readLibrary(dataDirOf(request));
  const found = choose(library, chosen, request);

  const [pages, entries]: [WrittenPage[], ListEntry[]] = [[], []];
  // Bound together, they follow the calendar.
  if (together && !('length' in chosen)) found.documents.sort((a, b) => (a.date ?? '').localeCompare(b.date ?? ''));
  const control = { force, together, dropBlank, signal, onProgress, onDrop };
  for await (const outcome of writeDocuments(found.library, found.documents, choices, output, control)) {
    signal?.throwIfAborted();
    if (outcome.ok) {
      pages.push(...outcome.value.pages);
      entries.push(...outcome.value.entries);
      request.onWritten?.(outcome.value.pages);
    } else if (onSkip) onSkip(fromFailure(outcome.failure));
    else throw fromFailure(outcome.failure);
  }
  if (!listing || entries.length === 0) return pages;
  await writeFileSafely(listing.list, listBytes(listing.format, entries), { force });
  for (const { id, title, doubts } of entries.map(({ document }) => document))
    if (doubts.length > 0) onWarning?.(`Check the ${doubts.join(' and ')} of document ${id}, "${title}".`);
  return pages;
}

/** Writes the files as they came into a folder. Writes none if one of them would undo a redaction. */
export async function exportOriginals(
  chosen: Chosen,
  request: LibraryOptions & { output: string; force?: boolean },
): Promise<OriginalFile[]> {
  using library = await readLibrary(dataDirOf(request));
  const found = choose(library, chosen, request);
  const pageIds = found.documents.flatMap(({ id }) => found.library.pages.idsOf(id));
  return await writeOriginals(found.library, pageIds, request.output, request);
}

function choose(
  library: Library | null,
  chosen: Chosen,
  options: LibraryOptions,
): { library: Library; documents: DocumentSummary[] } {
  library?.store.holdStill();
  const documents =
    'length' in chosen
      ? documentsWithIds(library, chosen, options)
      : documentsMatching(library, { ...chosen, onWarning: options.onWarning }).filter(({ pages }) => pages > 0);
  if (library && documents.length > 0) return { library, documents };
  throw new FlatleafError('empty', `${dataDirOf(options)}: there are no documents to export.`);
}
