import { dirname, extname, join } from 'node:path';
import { app, dialog, type OpenDialogOptions, type SaveDialogOptions } from 'electron';
import { safeFileName } from '#shared/files/export-options';
import { freePath } from '../export/naming';
import type { Services } from './services';

// Each dialog is told to start where the last of its kind ended. Electron would start them all in Downloads.
type Owner = Pick<Services, 'window' | 'settings'>;

/** Empty if the person cancels. */
export async function askForFiles({ window, settings }: Owner, options: OpenDialogOptions): Promise<string[]> {
  const defaultPath = settings.current.openFolder ?? app.getPath('documents');
  const { canceled, filePaths } = await dialog.showOpenDialog(window.browser, {
    properties: ['openFile'],
    defaultPath,
    ...options,
  });
  if (canceled || filePaths.length === 0) return [];
  settings.change({ openFolder: dirname(filePaths[0]) });
  return filePaths;
}

/** Null if the person cancels. */
export async function askForFolder(
  { window, settings }: Owner,
  title: string,
  { isExport = true } = {},
): Promise<string | null> {
  const defaultPath = settings.current.exportFolder ?? app.getPath('documents');
  const { canceled, filePaths } = await dialog.showOpenDialog(window.browser, {
    title,
    defaultPath,
    properties: ['openDirectory', 'createDirectory'],
  });
  if (canceled || filePaths.length === 0) return null;
  if (isExport) settings.change({ exportFolder: filePaths[0] });
  return filePaths[0];
}

/** Null if the person cancels. The dialog itself asks before it returns the name of a file that exists. */
export async function askWhereToSave(
  { window, settings }: Owner,
  name: string,
  options: SaveDialogOptions,
): Promise<string | null> {
  const { canceled, filePath } = await dialog.showSaveDialog(window.browser, {
    properties: ['createDirectory', 'showOverwriteConfirmation'],
    defaultPath: join(settings.current.exportFolder ?? app.getPath('documents'), name),
    ...options,
  });
  if (canceled || !filePath) return null;
  settings.change({ exportFolder: dirname(filePath) });
  return filePath;
}

/** The same for a file of one kind, whose extension some dialogs leave off. */
export async function askForOutput(
  owner: Owner,
  name: string,
  extension: string,
  kind: string,
): Promise<string | null> {
  const path = await askWhereToSave(owner, `${safeFileName(name)}.${extension}`, {
    filters: [{ name: kind, extensions: [extension] }],
  });
  if (path === null || extname(path).toLowerCase() === `.${extension}`) return path;
  // The dialog has not asked about replacing this name.
  return freePath(`${path}.${extension}`);
}
