import { type IntakeScreen, isIntake } from '#shared/app/view';
import ExportDialog from '../export/ExportDialog.svelte';
import ExportManyDialog from '../export/ExportManyDialog.svelte';
import { checkQueue } from '../library/check/queue.svelte';
import { search } from '../library/search.svelte';
import { shelf } from '../library/shelf.svelte';
import { printPages } from '../print/print';
import SettingsDialog from '../settings/SettingsDialog.svelte';
import ShortcutsDialog from '../settings/ShortcutsDialog.svelte';
import type { Offers } from '../ui/commands.svelte';
import ConfirmDialog from '../ui/ConfirmDialog.svelte';
import { ask } from '../ui/dialogs';
import { api } from './api';
import { library } from './library.svelte';
import { navigation } from './navigation.svelte';
import { toasts } from './toasts.svelte';

/** The commands that work on every screen. */
export function appCommands(): Offers {
  const { documentId, view } = navigation;
  const document = documentId && library.document(documentId);
  const scanWith = (screen: IntakeScreen): Offers['camera'] =>
    view.screen !== screen &&
    (async () => navigation.go({ screen, documentId: documentId ?? (await api.createDocument()) }));
  return {
    newDocument: async () => navigation.go({ screen: 'document', documentId: await api.createDocument() }),
    openFiles: () => api.chooseFiles({ documentId: null }),
    addFiles: documentId && (() => api.chooseFiles({ documentId })),
    camera: scanWith('camera'),
    phone: scanWith('phone'),
    scanner: scanWith('scanner'),
    export: document && document.pages > 0 && (() => ask(ExportDialog, { document })),
    exportMany: shelf.shown.some(({ pages }) => pages > 0) && (() => ask(ExportManyDialog, {})),
    print: document && document.pages > 0 && (() => printPages(document.id)),
    backUp: () => api.backUpLibrary(),
    restore,
    settings: () => ask(SettingsDialog, {}),
    // Offered even when the window knows of nothing to undo: an edit may still be on its way.
    undo: () => stepThroughHistory('undo'),
    redo: () => stepThroughHistory('redo'),
    find,
    showLibrary: () => shelf.show({}),
    showChecks: () => checkQueue.open(),
    showFolders: () => navigation.go({ screen: 'folders' }),
    showTemplates: () => navigation.go({ screen: 'templates' }),
    showTrash: () => navigation.go({ screen: 'trash' }),
    shortcuts: () => ask(ShortcutsDialog, {}),
    showLog: () => api.showLog(),
  };
}

async function stepThroughHistory(direction: 'undo' | 'redo'): Promise<void> {
  const label = await api[direction]();
  if (label) toasts.show(`${direction === 'undo' ? 'Undone' : 'Redone'}: ${label}`);
}

async function find(): Promise<void> {
  const { view } = navigation;
  if (search.active) await navigation.go({ screen: 'library' });
  // These screens have no sidebar, which is where the search field is.
  else if (view.screen === 'page' || isIntake(view))
    await navigation.go({ screen: 'document', documentId: view.documentId });
  search.wantsFocus = true;
}

async function restore(): Promise<void> {
  const confirmed = await ask(ConfirmDialog, {
    title: 'Replace the library with a backup?',
    description: 'The documents that are here now leave the app. A copy of this library is kept in the data folder.',
    action: 'Choose Backup…',
  });
  if (confirmed) await api.restoreLibrary();
}
