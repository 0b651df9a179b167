import { ipcMain } from 'electron';
import { z } from 'zod';
import type { Call, Handlers } from '#shared/ipc/call';
import { CHANNELS } from '#shared/ipc/channels';
import { destinationSchema } from '#shared/ipc/import';
import { CALLS, type Calls } from '#shared/ipc/index';
import { FlatleafError } from '#shared/work/errors';
import { attempt } from '#shared/work/outcome';
import type { Services } from '../services';
import { isOwnFrame } from '../trust';
import { appHandlers } from './app';
import { bookHandlers } from './books';
import { cameraHandlers } from './camera';
import { documentHandlers } from './documents';
import { exportHandlers } from './export';
import { filingHandlers } from './filing';
import { importHandlers } from './import';
import { languageHandlers } from './languages';
import { pageHandlers } from './pages';
import { answerHandlers } from './answers';
import { phoneHandlers } from './phone';
import { readingHandlers } from './reading';
import { scannerHandlers } from './scanners';
import { signingHandlers } from './signing';
import { templateHandlers } from './templates';

const droppedSchema = z.object({ paths: z.array(z.string()).min(1), to: destinationSchema });

/** Answers the window, after checking who asks and the shape of what is asked. */
export function serveIpc(services: Services): void {
  const handlers: Handlers<Calls> = {
    ...appHandlers(services),
    ...documentHandlers(services),
    ...filingHandlers(services),
    ...pageHandlers(services),
    ...importHandlers(services),
    ...exportHandlers(services),
    ...bookHandlers(services),
    ...cameraHandlers(services),
    ...phoneHandlers(services),
    ...scannerHandlers(services),
    ...answerHandlers(services),
    ...signingHandlers(services),
    ...templateHandlers(services),
    ...languageHandlers(services),
    ...readingHandlers(services),
  };
  const isWindow = ({ sender, senderFrame }: Electron.IpcMainInvokeEvent | Electron.IpcMainEvent): boolean =>
    sender === services.window.browser.webContents && isOwnFrame(senderFrame);

  ipcMain.handle(CHANNELS.call, (event, name: unknown, input: unknown) =>
    attempt(async () => {
      if (!isWindow(event) || !isCallName(name)) throw new FlatleafError('usage', 'The request was refused.');
      const parsed = (CALLS[name] as Call).input.safeParse(input);
      if (!parsed.success)
        throw new FlatleafError('usage', `The request was refused: ${z.prettifyError(parsed.error)}`);
      try {
        return await (handlers[name] as (input: unknown) => unknown)(parsed.data);
      } catch (error) {
        services.log.error(name, error);
        throw error;
      }
    }),
  );

  ipcMain.on(CHANNELS.files, (event, message: unknown) => {
    const dropped = droppedSchema.safeParse(message);
    // A PDF that was dragged out and let go over the window is not wanted back.
    const isWanted = dropped.success && !dropped.data.paths.some((path) => services.draggedFiles.holds(path));
    if (isWindow(event) && isWanted) services.importer.importFiles(dropped.data.paths, dropped.data.to);
  });
}

function isCallName(name: unknown): name is keyof Calls {
  return typeof name === 'string' && Object.hasOwn(CALLS, name);
}
