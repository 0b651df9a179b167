import { basename, join } from 'node:path';
import { nativeImage, shell } from 'electron';
import { EXPORT_EXTENSIONS, type ExportOptions, parseExportOptions, safeFileName } from '#shared/files/export-options';
import type { Handlers } from '#shared/ipc/call';
import type { exportCalls, Exported } from '#shared/ipc/export';
import { estimateSize } from '../../export';
import type { WrittenPage } from '../../export/write-pages';
import type { StoredPage } from '../../library/page-row';
import { resourcePath } from '../../platform/paths';
import { askForFolder, askWhereToSave } from '../dialogs';
import { awaitWholeDocument, exportEach, exportToChosen } from '../exporting';
import { printWindow, renderForPrint } from '../printing';
import type { Services } from '../services';

const DRAG_ICON_SIDE = 48;

export function exportHandlers(services: Services): Handlers<typeof exportCalls> {
  const { library, engines, editor, activity, settings, window } = services;
  let lastExport: string | undefined;
  let toDrag: string | undefined;

  /** With the choices that were last made in the dialog. */
  const usualPdf = (): ExportOptions =>
    parseExportOptions({ ...settings.current.export, format: 'pdf', languages: settings.current.languages });

  function summarize(written: readonly WrittenPage[]): Exported | null {
    if (written.length === 0) return null;
    lastExport = written[0].output;
    const files = new Set(written.map(({ output }) => output)).size;
    return { name: basename(lastExport), files, unchecked: written.filter(({ review }) => review.length > 0).length };
  }

  return {
    async estimateExport({ documentId, ids, choices }) {
      const pages = library.pages.idsIn(ids ?? { documentId }).map((id) => library.pages.get(id));
      return estimateSize(engines.pages, pages, choices);
    },

    paperSizes: (ids) => engines.editor.run('paperSizes', { pages: ids.map((id) => library.pages.get(id)) }),

    async exportPages({ documentId, ids, choices, password, maxSize }) {
      // A redaction that is on its way may take the title with it.
      const { title } = await editor.inTurn(() => library.documents.get(documentId));
      const options = parseExportOptions({ ...choices, password, maxSize, languages: settings.current.languages });
      const extensions = [...EXPORT_EXTENSIONS[options.format]];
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

    async exportDocuments(documentIds) {
      const folder = await askForFolder(services, 'Export Documents');
      if (!folder) return null;
      return summarize(
        await activity.run('Exporting', (progress) => exportEach(services, documentIds, usualPdf(), folder, progress)),
      );
    },

    prepareDrag: ({ documentId, ids }) =>
      activity.run('Making the PDF', async (progress) => {
        if (!ids) await awaitWholeDocument(services, documentId, progress);
        const pages = await editor.withPages(ids ?? { documentId }, (found) => found, progress);
        const [{ title }, options] = [library.documents.get(documentId), usualPdf()];
        toDrag = await services.draggedFiles.get(
          [title, options, pages.map(({ source, recipe }) => [source, recipe])],
          async (folder) => {
            const chosen = join(folder, `${safeFileName(title)}.pdf`);
            return (await exportToChosen(services, { documentId, ids, options, chosen }, progress))[0].output;
          },
        );
      }),

    startDrag() {
      const icon = nativeImage.createFromPath(resourcePath('icons', 'icon.png')).resize({ width: DRAG_ICON_SIDE });
      if (toDrag) window.browser.webContents.startDrag({ file: toDrag, icon });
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
