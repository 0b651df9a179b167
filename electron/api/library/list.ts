import { listBytes } from '../../documents/listing';
import { spreadsheetFormat } from '../../formats/spreadsheet';
import { readLibrary } from '../../library/open';
import { writeFileSafely } from '../../platform/staging';
import {
  dataDirOf,
  documentsMatching,
  listed,
  type DocumentFilter,
  type LibraryOptions,
  type ListedDocument,
} from './options';

export interface ListOptions extends LibraryOptions, DocumentFilter {
  /** A `.csv` or `.xlsx` file to write them to as well. */
  output?: string;
  force?: boolean;
}

/** The library's documents, in the order in which they were added. */
export async function list(options: ListOptions = {}): Promise<ListedDocument[]> {
  const { output, force } = options;
  using library = await readLibrary(dataDirOf(options));
  const documents = documentsMatching(library, options);
  if (output !== undefined) {
    const entries = documents.map((document) => ({ document }));
    await writeFileSafely(output, listBytes(spreadsheetFormat(output), entries), { force });
  }
  return documents.map(listed);
}
