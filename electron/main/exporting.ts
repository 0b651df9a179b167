import { extname, join } from 'node:path';
import { EXPORT_EXTENSIONS, type ExportFormat, type ExportOptions, safeFileName } from '#shared/files/export-options';
import { toFailure } from '#shared/work/errors';
import { type Progress, unlessAborted, UNWATCHED } from '#shared/work/progress';
import { gather, type Gathered } from '../documents/gather';
import { exportPages } from '../export';
import { literalPattern } from '../export/naming';
import type { WrittenPage } from '../export/write-pages';
import type { Engine } from '../pool/engine';
import type { Services } from './services';

type Needs = Pick<Services, 'library' | 'importer' | 'preparation' | 'editor'> & { engines: { pages: Engine } };

interface Request {
  documentId: number;
  /** Without these, the whole document. */
  ids?: readonly number[];
  options: ExportOptions;
  /** The path that the save dialog gave. */
  chosen: string;
  /** Nobody has been asked about replacing it. */
  keepBoth?: boolean;
}

export async function exportToChosen(app: Needs, request: Request, progress: Progress): Promise<WrittenPage[]> {
  const { library, preparation, editor, engines } = app;
  const { documentId, ids, options } = request;
  if (!ids) await awaitWholeDocument(app, documentId, progress);
  const write = ({ title, pages }: Gathered): Promise<WrittenPage[]> => {
    const chosen = literalPattern(request.chosen);
    const output = outputFor(chosen, options.format, pages.length);
    // The dialog has asked about replacing that one name, and no other.
    const replacing = output === chosen && !request.keepBoth ? { force: true } : { keepBoth: true };
    return exportPages(engines.pages, pages, { ...options, title }, output, { ...progress, ...replacing });
  };
  const wanted = { documentId, ids, languages: options.languages };
  return editor.read(() => gather(library, (scope) => preparation.settle(scope, progress), wanted), write);
}

/** A PDF each, named by its title, beside whatever the folder holds. A document that fails is reported, and the rest go on. */
export async function exportEach(
  app: Needs & Pick<Services, 'activity'>,
  documentIds: readonly number[],
  options: ExportOptions,
  folder: string,
  { signal, onProgress }: Progress,
): Promise<WrittenPage[]> {
  const written: WrittenPage[] = [];
  const failed: string[] = [];
  for (const [done, documentId] of documentIds.entries()) {
    onProgress(done, documentIds.length);
    const title = await app.editor.inTurn(() => app.library.documents.find(documentId)?.title);
    if (title === undefined) continue;
    try {
      const request = { documentId, options, chosen: join(folder, `${safeFileName(title)}.pdf`), keepBoth: true };
      written.push(...(await exportToChosen(app, request, { ...UNWATCHED, signal })));
    } catch (error) {
      signal?.throwIfAborted();
      failed.push(`“${title}”`);
      app.activity.change({ warning: `Not exported: ${failed.join(', ')}. ${toFailure(error).message}` });
    }
  }
  return written;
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

/** Gives the name its extension if it lacks one, and a page number where each page is a file. */
function outputFor(chosen: string, format: ExportFormat, pages: number): string {
  const extensions = EXPORT_EXTENSIONS[format];
  const typed = extname(chosen);
  const [stem, extension] = extensions.includes(typed.slice(1).toLowerCase())
    ? [chosen.slice(0, -typed.length), typed]
    : [chosen, `.${extensions[0]}`];
  return pages > 1 && (format === 'png' || format === 'jpeg') ? `${stem}-{n}${extension}` : stem + extension;
}
