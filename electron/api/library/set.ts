import { documentChangeSchema } from '#shared/filing/facts';
import { changeDocuments } from '../../library/filing';
import { writeLibrary } from '../../library/open';
import { checked, dataDirOf, documentsWithIds, listed, type LibraryOptions, type ListedDocument } from './options';

/** What is not named stays. An empty fact says that the document has none, and null goes back to what was read. */
export interface DocumentEdit {
  title?: string | null;
  /** As `2026-03-14`. */
  date?: string | null;
  sender?: string | null;
  /** As `1234.50`, or with its currency as `1234.50 EUR`. */
  total?: string | null;
  tag?: string[];
  untag?: string[];
}

/** Changes all of these documents, or none. Returns them as they then are. */
export async function set(ids: readonly number[], options: DocumentEdit & LibraryOptions): Promise<ListedDocument[]> {
  const change = checked(documentChangeSchema, options);
  using library = await writeLibrary(dataDirOf(options));
  documentsWithIds(library, ids, options);
  changeDocuments(library, ids, change);
  return documentsWithIds(library, ids, options).map(listed);
}
