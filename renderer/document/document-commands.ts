import { MENUS, type CommandGroups, type CommandId } from '#shared/app/commands';
import type { DocumentSummary } from '#shared/app/library';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { navigation } from '../app/navigation.svelte';
import { selection } from '../app/selection.svelte';
import { toasts } from '../app/toasts.svelte';
import { announceExport } from '../export/announce';
import ChoiceDialog from '../ui/ChoiceDialog.svelte';
import type { Offers } from '../ui/commands.svelte';
import { ask } from '../ui/dialogs';
import SplitStackDialog from './SplitStackDialog.svelte';
import { otherDocuments, UNDO } from './page-commands';

/** Without what only the library's screen does, or the panel beside the pages shows. */
export const DOCUMENT_MENU: CommandGroups = [
  ['rename', 'exportOriginals'],
  ...MENUS.Document.slice(1).map((group: readonly CommandId[]) =>
    group.filter((command) => command !== 'joinDocuments'),
  ),
];

export function documentCommands(document: DocumentSummary): Offers {
  const { id, pages } = document;
  const reversible = selection.ids.length > 1 ? selection.ids : library.pages.map((page) => page.id);
  const originals = selection.ids.length > 0 ? { ids: selection.ids } : { documentIds: [id] };
  return {
    reverse: pages > 1 && (() => api.reversePages({ documentId: id, ids: reversible })),
    interleave: pages > 2 && (() => interleave(id)),
    splitAllSpreads: library.pages.some(({ isSpread }) => isSpread) && (() => splitAllSpreads(id)),
    makeBook: pages > 0 && (() => makeBook(id)),
    splitStack: pages > 1 && (() => splitStack(id)),
    merge: library.documents.length > 1 && (() => merge(document)),
    exportOriginals: pages > 0 && (async () => announceExport(await api.exportOriginals(originals))),
    trashDocument: () => trash(document),
  };
}

async function interleave(documentId: number): Promise<void> {
  const [LAST_FIRST, FIRST_FIRST] = [1, 2];
  const order = await ask(ChoiceDialog, {
    title: 'Interleave fronts and backs',
    description: 'The first half of the pages are taken as fronts, and the rest as their backs.',
    action: 'Interleave',
    choices: [
      { id: LAST_FIRST, label: 'I turned the whole stack over', detail: 'last back first' },
      { id: FIRST_FIRST, label: 'The backs are in the same order', detail: 'first back first' },
    ],
  });
  if (order) await api.interleavePages({ documentId, backsReversed: order === LAST_FIRST });
}

async function splitAllSpreads(documentId: number): Promise<void> {
  const notes = await api.splitAllSpreads(documentId);
  toasts.show(notes.join(' ') || 'Each spread is now two pages.', UNDO);
}

async function makeBook(documentId: number): Promise<void> {
  const notes = await api.makeBook(documentId);
  toasts.show(['The pages are now a book.', ...notes].join(' '), UNDO);
}

async function splitStack(documentId: number): Promise<void> {
  const rule = await ask(SplitStackDialog, {});
  if (!rule) return;
  const parts = await api.splitStack({ documentId, rule });
  if (parts > 1) toasts.show(`The stack is now ${parts} documents.`, UNDO);
  else toasts.show('No place to split was found.');
}

async function merge({ id, title }: DocumentSummary): Promise<void> {
  const into = await ask(ChoiceDialog, {
    title: `Add “${title}” to the end of`,
    action: 'Merge',
    choices: otherDocuments(id),
  });
  if (!into) return;
  await api.mergeDocuments({ from: [id], into });
  await navigation.go({ screen: 'document', documentId: into });
}

async function trash({ id, title }: DocumentSummary): Promise<void> {
  await api.moveToTrash({ kind: 'document', ids: [id] });
  toasts.show(`Moved “${title}” to the trash.`, UNDO);
}
