import type { PageRef } from '#shared/page/original';
import type { Recipe } from '#shared/page/recipe';
import { findTables } from '#shared/tables/find';
import type { Table } from '#shared/tables/table';
import type { PageText } from '#shared/text/page-text';
import type { ReadingOptions } from '#shared/text/readers';
import type { PpOcrFiles } from '../../platform/readers';
import { pageMap } from '../geometry/page-map';
import { pageText } from '../ocr/page-text';
import { findRules, sideForRules } from '../ocr/rules';
import { loadTesseract } from '../ocr/tesseract';
import { renderPage } from '../render';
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

  /** The tables among a page's words. Its picture gives their rules. */
  async tables(
    workspace: Workspace,
    { source, recipe, text }: { source: PageRef; recipe: Recipe; text: PageText },
  ): Promise<Table[]> {
    if (text.lines.length === 0) return [];
    const page = await workspace.source(source);
    const plain: Recipe = { ...recipe, filter: 'original', brightness: 0, contrast: 0, sharpness: 0 };
    const { picture } = await renderPage(page, plain, sideForRules(text, pageMap(recipe, page.info).size));
    return findTables(text, findRules(picture, text), picture);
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
