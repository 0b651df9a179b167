import { createHash } from 'node:crypto';
import type { ExportOptions } from '#shared/files/export-options';
import { FlatleafError } from '#shared/work/errors';
import type { Progress } from '#shared/work/progress';
import type { Gathered } from '../documents/gather';
import { exportToFolder, withGathered, type ExportNeeds, type ExportRequest } from './exporting';
import type { Services } from './services';

type Needs = ExportNeeds & Pick<Services, 'draggedFiles'>;

/** Returns the key with which `pdfToDrag` finds it. */
export function makePdfToDrag(app: Needs, request: ExportRequest, progress: Progress): Promise<string> {
  return withGathered(app, request, progress, async (found) => {
    const key = keyOf(found, request.options);
    const write = async (folder: string): Promise<string> =>
      (await exportToFolder(app, found, request.options, folder, progress))[0].output;
    await app.draggedFiles.make(key, write);
    return key;
  });
}

/** The PDF's path. Refuses unless it holds the requested pages as they are now, so no redaction can be missing. */
export function pdfToDrag(app: Needs, { documentId, ids, options }: ExportRequest, key: string): Promise<string> {
  const { library, editor, draggedFiles } = app;
  return editor.inTurn(() => {
    const present = new Set(library.pages.idsOf(documentId));
    const pages = library.pages
      .idsIn(ids ?? { documentId })
      .flatMap((id) => (present.has(id) ? library.pages.get(id) : []));
    const { title } = library.documents.get(documentId);
    const path = key === keyOf({ title, pages }, options) && draggedFiles.find(key);
    if (!path) throw new FlatleafError('usage', 'The document has changed since the PDF was made. Drag it again.');
    return path;
  });
}

function keyOf({ title, pages }: Gathered, options: ExportOptions): string {
  const content = [title, options, pages.map(({ source, recipe }) => [source, recipe])];
  return createHash('sha256').update(JSON.stringify(content)).digest('hex');
}
