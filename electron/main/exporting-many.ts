import { basename } from 'node:path';
import type { ExportMany } from '#shared/app/settings';
import { toFailure } from '#shared/work/errors';
import { unlessAborted, UNWATCHED, type Progress } from '#shared/work/progress';
import { gather } from '../documents/gather';
import { listBytes } from '../documents/listing';
import { exportTogether, type Part, type Written } from '../documents/together';
import { freePath, literalPattern } from '../export/naming';
import { writeFileSafely } from '../platform/staging';
import { awaitWholeDocument, exportToFolder, withGathered, type ExportNeeds, type ExportRequest } from './exporting';
import type { Services } from './services';

type Wishes = Pick<ExportRequest, 'options' | 'awaitsName'> & Pick<ExportMany, 'list'>;

/** A PDF each, named by its title, beside whatever the folder holds. A document that fails is reported, and the rest go on. */
export async function exportEach(
  app: ExportNeeds & Pick<Services, 'activity'>,
  documentIds: readonly number[],
  wishes: Wishes,
  folder: string,
  { signal, onProgress }: Progress,
): Promise<Written> {
  const written: Written = { pages: [], entries: [] };
  const failed: string[] = [];
  const progress = { ...UNWATCHED, signal };
  for (const [done, documentId] of documentIds.entries()) {
    onProgress(done, documentIds.length);
    const title = await app.editor.inTurn(() => app.library.documents.find(documentId)?.title);
    if (title === undefined) continue;
    try {
      await awaitFacts(app, documentId, wishes, progress);
      await withGathered(app, { ...wishes, documentId }, progress, async (found) => {
        const document = app.library.documents.get(documentId);
        const pages = await exportToFolder(app, found, wishes.options, folder, progress);
        written.pages.push(...pages);
        written.entries.push({ document, file: basename(pages[0].output) });
      });
    } catch (error) {
      signal?.throwIfAborted();
      failed.push(`“${title}”`);
      app.activity.change({ warning: `Not exported: ${failed.join(', ')}. ${toFailure(error).message}` });
    }
  }
  return written;
}

/** One PDF with a bookmark for each, at the path that the save dialog gave. */
export async function exportBound(
  app: ExportNeeds,
  documentIds: readonly number[],
  wishes: Wishes,
  chosen: string,
  progress: Progress,
): Promise<Written> {
  const { library, preparation, editor, engines } = app;
  const { options } = wishes;
  for (const [done, documentId] of documentIds.entries()) {
    progress.onProgress(done, documentIds.length);
    await awaitFacts(app, documentId, wishes, { ...UNWATCHED, signal: progress.signal });
  }
  const gatherAll = async (): Promise<Part[]> => {
    const parts: Part[] = [];
    for (const documentId of documentIds.filter((id) => library.documents.find(id)?.pages)) {
      const wanted = { documentId, languages: options.languages };
      const { pages } = await gather(library, (scope) => preparation.settle(scope, progress), wanted);
      parts.push({ document: library.documents.get(documentId), pages });
    }
    return parts;
  };
  return editor.read(gatherAll, (parts) =>
    exportTogether(engines.pages, parts, options, literalPattern(chosen), { ...progress, force: true }),
  );
}

/** Beside the PDFs, and in place of no file. `stem` is its path without an ending. Gives the path. */
export async function writeList(stem: string, list: Wishes['list'], { entries }: Written): Promise<string | undefined> {
  if (list === 'none' || entries.length === 0) return undefined;
  const path = freePath(`${stem}.${list}`);
  await writeFileSafely(path, listBytes(list, entries), {});
  return path;
}

/** A list must not lack a total because its page was still waiting to be read. */
async function awaitFacts(app: ExportNeeds, documentId: number, wishes: Wishes, progress: Progress): Promise<void> {
  await awaitWholeDocument(app, documentId, progress);
  if (wishes.list !== 'none' || wishes.awaitsName)
    await unlessAborted(app.preparation.factsNow(documentId), progress.signal);
}
