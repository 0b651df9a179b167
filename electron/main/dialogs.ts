import { extname } from 'node:path';
import { dialog, type OpenDialogOptions, type SaveDialogOptions } from 'electron';
import { safeFileName } from '#shared/export-options';
import { freePath } from '../export/naming';
import type { AppWindow } from './window';

/** Empty if the person cancels. */
export async function askForFiles({ browser }: AppWindow, options: OpenDialogOptions): Promise<string[]> {
  const { canceled, filePaths } = await dialog.showOpenDialog(browser, { properties: ['openFile'], ...options });
  return canceled ? [] : filePaths;
}

/** Null if the person cancels. The dialog itself asks before it returns the name of a file that exists. */
export async function askWhereToSave({ browser }: AppWindow, options: SaveDialogOptions): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(browser, {
    properties: ['createDirectory', 'showOverwriteConfirmation'],
    ...options,
  });
  return canceled || !filePath ? null : filePath;
}

/** The same for a file of one kind, whose extension some dialogs leave off. */
export async function askForOutput(
  window: AppWindow,
  name: string,
  extension: string,
  kind: string,
): Promise<string | null> {
  const filters = [{ name: kind, extensions: [extension] }];
  const path = await askWhereToSave(window, { defaultPath: `${safeFileName(name)}.${extension}`, filters });
  if (path === null || extname(path).toLowerCase() === `.${extension}`) return path;
  // The dialog has not asked about replacing this name.
  return freePath(`${path}.${extension}`);
}
