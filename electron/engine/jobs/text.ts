import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { PageText } from '#shared/text/page-text';
import type { ReadingOptions } from '#shared/text/readers';
import type { PpOcrFiles } from '../../platform/readers';
import { pageText } from '../ocr/page-text';
import { loadTesseract } from '../ocr/tesseract';
import type { Workspace } from '../workspace';

export const textJobs = {
  /** The words on the page: a PDF's own, or else by OCR. None that a redaction touches is among them. */
  async recognize(
    workspace: Workspace,
    { source, recipe, ...options }: { source: PageRef; recipe: Recipe } & ReadingOptions,
  ): Promise<PageText> {
    const page = { source: await workspace.source(source), recipe };
    return pageText(page, options);
  },

  /** Fails if this code or file is no language that OCR can load. */
  async tryLanguage(_: Workspace, { language }: { language: string }): Promise<void> {
    await loadTesseract([language]);
  },

  /** Fails if these are not PP-OCR's networks, with the dictionary that belongs to them. */
  async tryPpOcr(_: Workspace, { files, name }: { files: PpOcrFiles; name: string }): Promise<void> {
    await (await import('../ocr/ppocr/networks')).openNetworks(files, name);
  },
};
