import { setTimeout as sleep } from 'node:timers/promises';
import { app, dialog } from 'electron';
import { ADDING_FILES } from '#shared/app/activity';
import type { Services } from './services';

/** Milliseconds that work gets to end by itself before the person is asked about it, and then to clear up. */
const GRACE = { finishing: 1000, clearingUp: 10_000 };

/** The window closes only when what it has shown as taken is stored, or the person knows what is not. */
export function handleQuitting(services: Services): void {
  const { window, log } = services;
  let stage: 'open' | 'closing' | 'closed' = 'open';
  let mayAsk = true;
  window.browser.on('close', (event) => {
    if (stage === 'closed') return;
    event.preventDefault();
    if (stage === 'closing') return;
    stage = 'closing';
    void finishUp(services, mayAsk)
      .catch((error: unknown) => {
        log.error('closing', error);
        return true;
      })
      .then((isDone) => {
        stage = isDone ? 'closed' : 'open';
        if (isDone) app.quit();
      });
  });
  // When Windows shuts down or logs off, it sends these two, and none of the events of quitting.
  window.browser.on('query-session-end', (event) => {
    if (stage === 'closed') return;
    if (hasWorkInHand(services)) event.preventDefault();
    window.browser.close();
  });
  // The process may be ended as soon as this returns, so nothing can be awaited.
  window.browser.on('session-end', () => {
    services[Symbol.dispose]();
    app.exit();
  });
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', () => services[Symbol.dispose]());
  for (const signal of ['SIGTERM', 'SIGINT'] as const) {
    process.on(signal, () => {
      mayAsk = false;
      app.quit();
    });
  }

  // Without these, Electron would stop everything behind a dialog that shows a stack trace.
  process.on('uncaughtException', (error) => log.error('uncaught', error));
  process.on('unhandledRejection', (error) => log.error('unhandled', error));
}

/** False if the person would rather stay. */
async function finishUp(services: Services, mayAsk: boolean): Promise<boolean> {
  const { window, importer, editor, activity, fusions, folders } = services;
  const edits = (): Promise<void> => editor.inTurn(() => undefined);
  await Promise.race([Promise.all([edits(), importer.inTurn(() => undefined)]), sleep(GRACE.finishing)]);
  await window.handOver();
  await importer.picturesStored();

  const warnings = unfinished(services);
  // Even at a signal, a capture that exists nowhere else is worth a question.
  if (warnings.length > 0 && (mayAsk || activity.current.unsaved)) {
    const { response } = await dialog.showMessageBox(window.browser, {
      type: 'warning',
      message: 'Flatleaf has not finished.',
      detail: warnings.join('\n\n'),
      buttons: ['Keep Flatleaf Open', 'Quit Anyway'],
      cancelId: 0,
    });
    if (response === 0) return false;
  }
  // Nothing more may be taken or edited.
  window.browser.hide();
  importer.suspend();
  const clearedUp = Promise.all([activity.cancelAll().then(edits), fusions.allSettled(), folders.stop()]);
  await Promise.race([clearedUp, sleep(GRACE.clearingUp)]);
  return true;
}

/** Whether a shutdown should wait. The camera's screen may hold a capture that main has not heard of. */
function hasWorkInHand(services: Services): boolean {
  const { importer, settings } = services;
  return importer.isStoring || settings.current.view.screen === 'camera' || unfinished(services).length > 0;
}

function unfinished({ activity, library }: Services): string[] {
  const { unsaved, tasks } = activity.current;
  const [pages, files] = [unsaved?.count ?? 0, library.imports.countWaiting()];
  const others = new Set(tasks.map(({ label }) => label).filter((label) => label !== ADDING_FILES));
  const warnings = [
    pages > 0 &&
      `${pages === 1 ? 'One page has' : `${pages} pages have`} not been saved, and would have to be scanned again.`,
    files > 0 &&
      `${files === 1 ? 'One file has' : `${files} files have`} not been added. Keep the originals where they are, and Flatleaf carries on at its next start.`,
    others.size > 0 && `This would be cancelled: ${[...others].join(', ')}.`,
  ];
  return warnings.filter((warning) => warning !== false);
}
