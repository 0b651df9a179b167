import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import type { PageText } from '#shared/text/page-text';
import { pageText } from '../ocr/page-text';
import { loadTesseract } from '../ocr/tesseract';
import type { Workspace } from '../workspace';

export const textJobs = {
  /** The words on the page: a PDF's own, or else by OCR. None that a redaction touches is among them. */
  async recognize(
    workspace: Workspace,
    { source, recipe, languages }: { source: PageRef; recipe: Recipe; languages: readonly string[] },
  ): Promise<PageText> {
    const page = { source: await workspace.source(source), recipe };
    return pageText(page, languages);
  },

  /** Fails if this code or file is no language that OCR can load. */
  async tryLanguage(_: Workspace, { language }: { language: string }): Promise<void> {
    await loadTesseract([language]);
  },
};
