import { basename, dirname, join } from 'node:path';
import { app, shell } from 'electron';
import { EXPORT_EXTENSIONS, parseExportOptions, safeFileName } from '#shared/export-options';
import type { Handlers } from '#shared/ipc/call';
import type { exportCalls } from '#shared/ipc/export';
import { estimateSize } from '../../export';
import type { StoredPage } from '../../library/page-row';
import { askWhereToSave } from '../dialogs';
import { awaitWholeDocument, exportToChosen } from '../exporting';
import { printWindow, renderForPrint } from '../printing';
import type { Services } from '../services';

export function exportHandlers(services: Services): Handlers<typeof exportCalls> {
  const { library, engines, editor, activity, settings, window } = services;
  let lastExport: string | undefined;

  return {
    async estimateExport({ documentId, ids, choices }) {
      const pages = library.pages.idsIn(ids ?? { documentId }).map((id) => library.pages.get(id));
      return estimateSize(engines.pages, pages, choices);
    },

    paperSizes: (ids) => engines.editor.run('paperSizes', { pages: ids.map((id) => library.pages.get(id)) }),

    async exportPages({ documentId, ids, choices, password }) {
      // A redaction that is on its way may take the title with it.
      const { title } = await editor.inTurn(() => library.documents.get(documentId));
      const options = parseExportOptions({ ...choices, password, languages: settings.current.languages });
      const extensions = [...EXPORT_EXTENSIONS[options.format]];
      const chosen = await askWhereToSave(window, {
        title: 'Export',
        defaultPath: join(
          settings.current.exportFolder ?? app.getPath('documents'),
          `${safeFileName(title)}.${extensions[0]}`,
        ),
        filters: [{ name: options.format.toUpperCase(), extensions }],
      });
      if (!chosen) return null;
      settings.change({ exportFolder: dirname(chosen) });

      const written = await activity.run('Exporting', (progress) =>
        exportToChosen(services, { documentId, ids, options, chosen }, progress),
      );
      lastExport = written[0].output;
      const files = new Set(written.map(({ output }) => output)).size;
      return { name: basename(lastExport), files, unchecked: written.filter(({ review }) => review.length > 0).length };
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
