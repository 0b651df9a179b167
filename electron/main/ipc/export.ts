import { setImmediate } from 'node:timers/promises';
import { basename, join } from 'node:path';
import { nativeImage, shell } from 'electron';
import { parseExportOptions, safeFileName } from '#shared/files/export-options';
import { FORMATS } from '#shared/files/formats';
import type { Handlers } from '#shared/ipc/call';
import type { exportCalls, Exported } from '#shared/ipc/export';
import { exportOriginals } from '../../documents/originals';
import { estimateSize, foreseeLosses } from '../../export';
import type { WrittenPage } from '../../export/write-pages';
import type { StoredPage } from '../../library/page-row';
import { resourcePath } from '../../platform/paths';
import { askForFolder, askForOutput, askWhereToSave } from '../dialogs';
import { makePdfToDrag, pdfToDrag } from '../dragging';
import { awaitWholeDocument, exportToChosen, type ExportRequest } from '../exporting';
import { exportBound, exportEach, writeList } from '../exporting-many';
import { printWindow, renderForPrint } from '../printing';
import type { Services } from '../services';

const DRAG_ICON_SIDE = 48;

export function exportHandlers(services: Services): Handlers<typeof exportCalls> {
  const { library, engines, editor, activity, settings, window } = services;
  let lastExport: string | undefined;
  let foreseeing = new AbortController();

  /** With the choices that were last made in the dialog. Its title names it, so it waits for one that is to come. */
  function usualPdf(): Pick<ExportRequest, 'options' | 'awaitsName'> {
    const { export: choices, languages, readText } = settings.current;
    const options = parseExportOptions({ ...choices, format: 'pdf', languages });
    return { options, awaitsName: options.ocr || readText };
  }

  function summarize(written: readonly Pick<WrittenPage, 'output' | 'review' | 'notes'>[]): Exported | null {
    if (written.length === 0) return null;
    lastExport = written[0].output;
    const files = new Set(written.map(({ output }) => output)).size;
    const unchecked = written.filter(({ review }) => review.length > 0).length;
    return {
      name: basename(lastExport),
      files,
      unchecked,
      notes: [...new Set(written.flatMap(({ notes = [] }) => notes))],
    };
  }

  return {
    async estimateExport({ documentId, ids, choices }) {
      const pages = library.pages.idsIn(ids ?? { documentId }).map((id) => library.pages.get(id));
      return estimateSize(engines.pages, pages, choices);
    },

    async exportLosses({ files, choices = usualPdf().options, isLocked }) {
      foreseeing.abort();
      const { signal } = (foreseeing = new AbortController());
      const losses: string[] = [];
      for (const scopes of files) {
        const pages: StoredPage[] = [];
        for (const { documentId, ids } of scopes) {
          pages.push(...library.pages.idsIn(ids ?? { documentId }).map((id) => library.pages.get(id)));
          // A whole library may be asked about.
          await setImmediate();
          signal.throwIfAborted();
        }
        const password = isLocked ? 'any' : undefined;
        losses.push(...(await foreseeLosses(engines.pages, bearingOnParts(pages), { ...choices, password }, signal)));
      }
      return losses;
    },

    paperSizes: (ids) => engines.editor.run('paperSizes', { pages: ids.map((id) => library.pages.get(id)) }),

    async exportPages({ documentId, ids, choices, password, maxSize }) {
      // A redaction that is on its way may take the title with it.
      const { title } = await editor.inTurn(() => library.documents.get(documentId));
      const options = parseExportOptions({ ...choices, password, maxSize, languages: settings.current.languages });
      const extensions = [...FORMATS[options.format].extensions];
      const filters = [{ name: options.format.toUpperCase(), extensions }];
      const chosen = await askWhereToSave(services, `${safeFileName(title)}.${extensions[0]}`, {
        title: 'Export',
        filters,
      });
      if (!chosen) return null;
      return summarize(
        await activity.run('Exporting', (progress) =>
          exportToChosen(services, { documentId, ids, options, chosen }, progress),
        ),
      );
    },

    async exportDocuments({ ids, name, together, list }) {
      foreseeing.abort();
      const target = await (together
        ? askForOutput(services, name, 'pdf', 'PDF')
        : askForFolder(services, 'Export Documents'));
      if (!target) return null;
      return activity.run('Exporting', async (progress) => {
        const written = await (together ? exportBound : exportEach)(
          services,
          ids,
          { ...usualPdf(), list },
          target,
          progress,
        );
        const stem = together ? target.replace(/\.pdf$/i, '') : join(target, safeFileName(name));
        const listed = await writeList(stem, list, written);
        const summary = summarize(written.pages);
        return summary && { ...summary, list: listed && basename(listed) };
      });
    },

    async exportOriginals(scope) {
      const folder = await askForFolder(services, 'Export Originals');
      if (!folder) return null;
      const pageIds = (): Promise<number[]> =>
        Promise.resolve(
          'ids' in scope
            ? library.pages.current(scope.ids)
            : scope.documentIds.flatMap((id) => library.pages.idsOf(id)),
        );
      const files = await activity.run('Exporting', ({ signal }) =>
        editor.read(pageIds, (ids) => exportOriginals(library, ids, folder, { keepBoth: true, signal })),
      );
      return summarize(files.map(({ output }) => ({ output, review: [] })));
    },

    prepareDrag: (pages) =>
      activity.run('Making the PDF', (progress) => makePdfToDrag(services, { ...pages, ...usualPdf() }, progress)),

    async startDrag({ key, ...pages }) {
      const icon = nativeImage.createFromPath(resourcePath('icons', 'icon.png')).resize({ width: DRAG_ICON_SIDE });
      const file = await pdfToDrag(services, { ...pages, ...usualPdf() }, key);
      window.browser.webContents.startDrag({ file, icon });
    },

    pagesToPrint: ({ documentId, ids }) =>
      activity.run('Preparing to print', async (progress) => {
        if (!ids) await awaitWholeDocument(services, documentId, progress);
        const settled = (): Promise<StoredPage[]> => services.preparation.settle(ids ?? { documentId }, progress);
        return editor.read(settled, (pages) => renderForPrint(engines.pages, pages, progress));
      }),
    print: () => printWindow(window),

    showLastExport() {
      if (lastExport) shell.showItemInFolder(lastExport);
    },
  };
}

/** The pages of PDFs. One page of any other kind is enough to tell that no signed file goes out alone. */
function bearingOnParts(pages: readonly StoredPage[]): StoredPage[] {
  const isOfPdf = ({ info }: StoredPage): boolean => info.digital !== undefined;
  return pages.some(isOfPdf) ? [...pages.filter(isOfPdf), ...pages.filter((page) => !isOfPdf(page)).slice(0, 1)] : [];
}
