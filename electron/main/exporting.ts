import { extname, join } from 'node:path';
import { safeFileName, type ExportOptions } from '#shared/files/export-options';
import { FORMATS, isPaged, type ExportFormat } from '#shared/files/formats';
import { unlessAborted, type Progress } from '#shared/work/progress';
import { gather, type Gathered } from '../documents/gather';
import { exportPages } from '../export';
import { literalPattern } from '../export/naming';
import type { WrittenPage } from '../export/write-pages';
import type { Engine } from '../pool/engine';
import type { Services } from './services';

export type ExportNeeds = Pick<Services, 'library' | 'importer' | 'preparation' | 'editor'> & {
  engines: { pages: Engine };
};

export interface ExportRequest {
  documentId: number;
  /** Without these, the whole document. */
  ids?: readonly number[];
  options: ExportOptions;
  /** Whether to wait for the first page to be read, so that a document that names itself has done so. */
  awaitsName?: boolean;
}

/** `chosen` is the path that the save dialog gave. */
export function exportToChosen(
  app: ExportNeeds,
  request: ExportRequest & { chosen: string },
  progress: Progress,
): Promise<WrittenPage[]> {
  const { options } = request;
  return withGathered(app, request, progress, ({ title, pages }) => {
    const chosen = literalPattern(request.chosen);
    const output = outputFor(chosen, options.format, pages.length);
    // The dialog has asked about replacing that one name, and no other.
    const replacing = output === chosen ? { force: true } : { keepBoth: true };
    return exportPages(app.engines.pages, pages, { ...options, title }, output, { ...progress, ...replacing });
  });
}

/** A PDF that is named by its title, and replaces no file. */
export function exportToFolder(
  { engines }: ExportNeeds,
  { title, pages }: Gathered,
  options: ExportOptions,
  folder: string,
  progress: Progress,
): Promise<WrittenPage[]> {
  const output = literalPattern(join(folder, `${safeFileName(title)}.pdf`));
  return exportPages(engines.pages, pages, { ...options, title }, output, { ...progress, keepBoth: true });
}

/** Gives `use` the title and the pages as they are at one moment. Nothing is erased until it has finished. */
export async function withGathered<Result>(
  app: ExportNeeds,
  { documentId, ids, options, awaitsName = options.ocr }: ExportRequest,
  progress: Progress,
  use: (found: Gathered) => Promise<Result>,
): Promise<Result> {
  const { library, preparation, editor } = app;
  if (!ids) await awaitWholeDocument(app, documentId, progress);
  if (awaitsName) await unlessAborted(awaitName(app, documentId), progress.signal);
  const wanted = { documentId, ids, languages: options.languages };
  return editor.read(() => gather(library, (scope) => preparation.settle(scope, progress), wanted), use);
}

/** Files that are still being added belong to it too. This takes no turn, so that edits go on meanwhile. */
export async function awaitWholeDocument(
  { importer, preparation }: Pick<Services, 'importer' | 'preparation'>,
  documentId: number,
  progress: Progress,
): Promise<void> {
  await unlessAborted(
    importer.inTurn(() => importer.picturesStored()),
    progress.signal,
  );
  await preparation.settle({ documentId }, progress);
}

async function awaitName({ library, editor, preparation }: ExportNeeds, documentId: number): Promise<void> {
  // An edit that was asked for earlier may change the first page.
  await editor.inTurn(() => undefined);
  // The dated title will do for a page that cannot be read. An export that needs the text fails by itself.
  if (library.documents.find(documentId)?.namesItself) await preparation.factsNow(documentId).catch(() => undefined);
}

/** Gives the name its extension if it lacks one, and a page number where each page is a file. */
function outputFor(chosen: string, format: ExportFormat, pages: number): string {
  const extensions = FORMATS[format].extensions;
  const typed = extname(chosen);
  const [stem, extension] = extensions.includes(typed.slice(1).toLowerCase())
    ? [chosen.slice(0, -typed.length), typed]
    : [chosen, `.${extensions[0]}`];
  return pages > 1 && !isPaged(format) ? `${stem}-{n}${extension}` : stem + extension;
}
