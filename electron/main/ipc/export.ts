import { basename, dirname, extname, join } from 'node:path';
import { app, shell } from 'electron';
import { EXPORT_EXTENSIONS, parseExportOptions, safeFileName, type ExportFormat } from '#shared/export-options';
import type { Handlers } from '#shared/ipc/call';
import type { exportCalls } from '#shared/ipc/export';
import { estimateSize, exportPages, type ExportPage } from '../../export';
import { literalPattern } from '../../export/naming';
import { askWhereToSave } from '../dialogs';
import type { Services } from '../services';

export function exportHandlers({
  library,
  engines,
  editor,
  preparation,
  activity,
  settings,
  window,
}: Services): Handlers<typeof exportCalls> {
  let lastExport: string | undefined;

  async function gather(ids: readonly number[], signal: AbortSignal): Promise<ExportPage[]> {
    await editor.inTurn(() => undefined);
    const pages: ExportPage[] = [];
    for (const id of ids) {
      signal.throwIfAborted();
      const page = await preparation.planned(id);
      pages.push({
        source: page.source,
        recipe: page.recipe,
        text: library.texts.get(page, settings.current.languages),
      });
      // Reading hundreds of pages in one go would stall the window.
      await new Promise(setImmediate);
    }
    return pages;
  }

  return {
    async estimateExport({ ids, choices }) {
      const pages = ids.map((id) => library.pages.get(id));
      return estimateSize(engines.pages, pages, choices);
    },

    async exportPages({ documentId, ids, choices, password }) {
      const { title } = library.documents.get(documentId);
      const options = parseExportOptions({ ...choices, password, title, languages: settings.current.languages });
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

      const output = outputFor(literalPattern(chosen), options.format, ids.length);
      // The dialog has asked about replacing that one name, and no other.
      const replacing = output === literalPattern(chosen) ? { force: true } : { keepBoth: true };
      const written = await activity.run('Exporting', async (progress) =>
        exportPages(engines.pages, await gather(ids, progress.signal), options, output, { ...progress, ...replacing }),
      );
      lastExport = written[0].output;
      return { name: basename(lastExport), files: new Set(written.map((page) => page.output)).size };
    },

    showLastExport() {
      if (lastExport) shell.showItemInFolder(lastExport);
    },
  };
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
