import { dialog, type OpenDialogOptions, type SaveDialogOptions } from 'electron';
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
