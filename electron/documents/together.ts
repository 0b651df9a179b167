import { basename } from 'node:path';
import type { DocumentSummary } from '#shared/app/library';
import type { ExportChoices } from '#shared/files/export-options';
import { exportPages, type ExportControl, type ExportPage } from '../export';
import type { WrittenPage } from '../export/write-pages';
import type { Engine } from '../pool/engine';
import type { ListEntry } from './listing';

export interface Part {
  document: DocumentSummary;
  pages: readonly ExportPage[];
}

export interface Written {
  pages: WrittenPage[];
  /** For the list: one for each document. */
  entries: ListEntry[];
}

/** Several documents in one file. A PDF gets a bookmark for each. */
export async function exportTogether(
  engine: Engine,
  parts: readonly Part[],
  choices: ExportChoices,
  output: string,
  control: ExportControl,
): Promise<Written> {
  let next = 0;
  const bookmarks = parts.map(({ document, pages }) => ({
    title: document.title,
    page: (next += pages.length) - pages.length,
  }));
  const pages = await exportPages(
    engine,
    parts.flatMap((part) => part.pages),
    { ...choices, bookmarks },
    output,
    control,
  );
  const entries = bookmarks.map(({ page }, at) => ({
    document: parts[at].document,
    file: basename(pages[page].output),
    page: pages[page].sheet ?? page + 1,
  }));
  return { pages, entries };
}
