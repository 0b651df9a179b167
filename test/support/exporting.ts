import { join } from 'node:path';
import { exportPages, type ExportPage } from '#electron/export/index';
import { encodePng } from '#electron/formats/png/write';
import type { ExportChoices } from '#shared/files/export-options';
import { FORMATS } from '#shared/files/formats';
import type { Raster } from '#shared/maths/raster';
import { UNTOUCHED, type Recipe } from '#shared/page/recipe';
import { localEngine } from './engine';
import { tempFolder } from './folders';
import { saved } from './swatches';

/** A page of a drawn picture, or of the file at a path. */
export function pageOf(content: Raster | string, edits: Partial<Recipe> = {}, index = 0): ExportPage {
  const path = typeof content === 'string' ? content : saved('drawn.png', encodePng(content));
  return { source: { key: path, name: path, index }, recipe: { ...UNTOUCHED, ...edits } };
}

/** Exports into a new folder, and returns the first file's path. */
export async function exported(pages: ExportPage[], choices: ExportChoices = {}) {
  const output = join(tempFolder(), `out.${FORMATS[choices.format ?? 'pdf'].extensions[0]}`);
  await exportPages(localEngine(), pages, choices, output);
  return output;
}
