import { setImmediate } from 'node:timers/promises';
import type { PageScope } from '#shared/app/library';
import type { ExportPage } from '../export';
import type { Library } from '../library/library';
import type { StoredPage } from '../library/page-row';

export interface Gathered {
  title: string;
  pages: ExportPage[];
}

export interface GatherRequest {
  documentId: number;
  /** Without these, the whole document. */
  ids?: readonly number[];
  languages: readonly string[];
}

/** All that an export takes from the library, for the app and the command alike. */
export async function gather(
  library: Library,
  settle: (scope: PageScope) => Promise<StoredPage[]>,
  { documentId, ids, languages }: GatherRequest,
): Promise<Gathered> {
  const settled = await settle(ids ?? { documentId });
  const { title } = library.documents.get(documentId);
  const pages: ExportPage[] = [];
  for (const page of settled) {
    const { source, recipe, review } = page;
    pages.push({ source, recipe, review, text: library.texts.get(page, languages) });
    // Reading the text of hundreds of pages in one go would stall the window.
    await setImmediate();
  }
  return { title, pages };
}
