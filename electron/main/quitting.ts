import { app, dialog } from 'electron';
import type { Services } from './services';

/** Closes the library cleanly on the way out, and asks first if a capture would be lost. */
export function handleQuitting(services: Services): void {
  const { window, activity, log } = services;
  window.browser.on('close', (event) => {
    const count = activity.current.unsaved?.count;
    if (!count) return;
    const choice = dialog.showMessageBoxSync(window.browser, {
      type: 'warning',
      message: count === 1 ? 'One page has not been saved.' : `${count} pages have not been saved.`,
      detail: 'If you quit now, you will have to scan again.',
      buttons: ['Keep Flatleaf Open', 'Quit Anyway'],
      cancelId: 0,
    });
    if (choice === 0) event.preventDefault();
  });
  app.on('window-all-closed', () => app.quit());
  app.on('will-quit', () => services[Symbol.dispose]());
  for (const signal of ['SIGTERM', 'SIGINT'] as const) process.on(signal, () => app.quit());

  // Without these, Electron would stop everything behind a dialog that shows a stack trace.
  process.on('uncaughtException', (error) => log.error('uncaught', error));
  process.on('unhandledRejection', (error) => log.error('unhandled', error));
}
