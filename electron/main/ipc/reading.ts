import { extname } from 'node:path';
import { clipboard } from 'electron';
import { safeFileName } from '#shared/files/export-options';
import type { Handlers } from '#shared/ipc/call';
import type { readingCalls } from '#shared/ipc/reading';
import { tabSeparated, type Table } from '#shared/tables/table';
import { UNWATCHED, type Progress } from '#shared/work/progress';
import { readingAdvice } from '../../documents/reading-advice';
import { correctWord, redoOcr } from '../../documents/text-edits';
import { freePath } from '../../export/naming';
import { spreadsheetBytes, spreadsheetFormat } from '../../formats/spreadsheet';
import type { Sheet } from '../../formats/spreadsheet/sheet';
import { fetchPpOcr, findPpOcr, installPpOcr, listReaders, removePpOcr } from '../../platform/install-ppocr';
import type { PpOcrFiles } from '../../platform/readers';
import { writeFileSafely } from '../../platform/staging';
import { askForFiles, askWhereToSave } from '../dialogs';
import { awaitWholeDocument } from '../exporting';
import type { Services } from '../services';
import { fetchOutsideWindow, readAgain } from './languages';

const SPREADSHEETS = [
  { name: 'Excel workbook', extensions: ['xlsx'] },
  { name: 'CSV', extensions: ['csv'] },
];

export function readingHandlers(services: Services): Handlers<typeof readingCalls> {
  const { library, engines, editor, preparation, activity } = services;
  let fetching: AbortController | undefined;

  async function install(files: PpOcrFiles, name: string): Promise<void> {
    await engines.text.run('tryPpOcr', { files, name }, { urgent: true });
    await installPpOcr(files);
    readAgain(services);
  }

  async function tablesOn(id: number, signal?: AbortSignal): Promise<Table[]> {
    // Asked again because the page may be edited while it is being read.
    for (;;) {
      const [{ source, recipe, revision, id: own }] = await preparation.settle([id]);
      const text = await preparation.text(own);
      if (library.pages.get(own).revision !== revision) continue;
      return engines.pages.run('tables', { source, recipe, text }, { signal, urgent: true });
    }
  }

  async function sheetsOf(pages: readonly { id: number }[], { signal, onProgress }: Progress): Promise<Sheet[]> {
    const sheets: Sheet[] = [];
    for (const [at, { id }] of pages.entries()) {
      const tables = await tablesOn(id, signal);
      sheets.push(...tables.map(({ rows }, table) => ({ name: `Page ${at + 1}, table ${table + 1}`, rows })));
      onProgress(at + 1, pages.length);
    }
    return sheets;
  }

  return {
    readers: listReaders,
    async fetchReader() {
      fetching?.abort();
      fetching = new AbortController();
      await install(await fetchPpOcr({ ...UNWATCHED, signal: fetching.signal }, fetchOutsideWindow), 'The download');
    },
    stopFetchingReader: () => fetching?.abort(),
    async addReaderFolder() {
      for (const folder of await askForFiles(services, { title: 'Add PP-OCR', properties: ['openDirectory'] })) {
        await install(await findPpOcr(folder), folder);
      }
    },
    async removeReader() {
      await removePpOcr();
      readAgain(services);
    },
    readingAdvice: (documentIds) => readingAdvice(library, documentIds),

    async correctWord({ id, revision, box, text }) {
      await editor.apply('Correct Word', [id], correctWord(revision, box, text));
    },
    async redoOcr(ids) {
      await editor.apply('Read Text Afresh', ids, redoOcr);
    },

    pageTables: (id) => tablesOn(id),
    copyTable: (rows) => Promise.resolve(clipboard.writeText(tabSeparated(rows))),
    async exportTables(documentId) {
      const { title } = await editor.inTurn(() => library.documents.get(documentId));
      const chosen = await askWhereToSave(services, `${safeFileName(title)}.xlsx`, { filters: SPREADSHEETS });
      if (!chosen) return null;
      // Some dialogs leave the extension off, and have then not asked about replacing this name.
      const output = /^\.(csv|xlsx)$/i.test(extname(chosen)) ? chosen : freePath(`${chosen}.xlsx`);
      return activity.run('Finding tables', async (progress) => {
        await awaitWholeDocument(services, documentId, progress);
        return editor.read(
          () => preparation.settle({ documentId }, progress),
          async (pages) => {
            const sheets = await sheetsOf(pages, progress);
            if (sheets.length > 0)
              await writeFileSafely(output, spreadsheetBytes(spreadsheetFormat(output), sheets), { force: true });
            return sheets.length;
          },
        );
      });
    },
  };
}
