import type { Tool } from '#shared/app/view';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { navigation } from '../app/navigation.svelte';
import { selection } from '../app/selection.svelte';
import { toasts } from '../app/toasts.svelte';
import { printPages } from '../print/print';
import { exportTables } from '../reader/export-tables';
import ChoiceDialog, { type Choice } from '../ui/ChoiceDialog.svelte';
import { runCommand, type Offers } from '../ui/commands.svelte';
import { ask } from '../ui/dialogs';
import { count } from '../ui/words';
import { needsAttention } from './page-flags';

export const UNDO = { label: 'Undo', run: (): void => runCommand('undo') };

/** The pages that a command acts on: the one in the editor, the only one, or else the selected ones. */
export function targetPages(): number[] {
  const { view } = navigation;
  if (view.screen === 'page') return [view.pageId];
  if (view.screen !== 'document') return [];
  return library.pages.length === 1 ? [library.pages[0].id] : selection.ids;
}

export function editPage(documentId: number, pageId: number, tool?: Tool): Promise<void> {
  const { view } = navigation;
  return navigation.go({
    screen: 'page',
    documentId,
    pageId,
    tool: tool ?? (view.screen === 'page' ? view.tool : 'crop'),
  });
}

export function pageCommands(documentId: number): Offers {
  const order = library.pages.map(({ id }) => id);
  const ids = targetPages();
  const always: Offers = {
    read: order.length > 0 && (() => navigation.go({ screen: 'reader', documentId, pageId: ids.at(0) })),
    exportTables: order.length > 0 && (() => exportTables(documentId)),
    selectAll: () => selection.set(order),
    nextToCheck: library.pages.some(needsAttention) && (() => openNextToCheck(documentId)),
  };
  if (ids.length === 0) return always;
  const [first, last] = [order.indexOf(ids[0]), order.indexOf(ids[ids.length - 1])];
  const unchecked = library.pages.filter((page) => needsAttention(page) && ids.includes(page.id)).map(({ id }) => id);
  const moveBefore = (index: number): Promise<void> =>
    api.movePages({ ids, to: { documentId, before: order.at(index) } });
  const only = ids.length === 1 ? library.pages.at(first) : undefined;
  return {
    ...always,
    editPage: () => editPage(documentId, ids[0]),
    markChecked: unchecked.length > 0 && (() => markChecked(documentId, unchecked)),
    rotateLeft: () => api.rotatePages({ ids, turns: -1 }),
    rotateRight: () => api.rotatePages({ ids, turns: 1 }),
    detectAgain: async () => toasts.showNotes(await api.cropPages({ ids, crop: 'auto' })),
    wholePicture: () => api.cropPages({ ids, crop: 'none' }),
    splitSpread: async () => toasts.showNotes(await api.splitSpreads(ids)),
    separateItems: only && (async () => toasts.showNotes(await api.separateItems(only.id))),
    addItem: only && !only.pending && (() => addItem(documentId, only.id)),
    joinItems: only?.recipe.item && (() => api.joinItems(only.id)),
    moveEarlier: first > 0 && (() => moveBefore(first - 1).then(() => library.refresh())),
    moveLater: last < order.length - 1 && (() => moveBefore(last + 2).then(() => library.refresh())),
    duplicate: () => api.duplicatePages(ids),
    moveTo: () => chooseAndSend(ids, documentId, false),
    copyTo: () => chooseAndSend(ids, documentId, true),
    insertFiles: () => api.chooseFiles({ documentId, before: ids[0] }),
    insertScans: () => navigation.go({ screen: 'camera', documentId, before: ids[0] }),
    retake: ids.length === 1 && (() => navigation.go({ screen: 'camera', documentId, replace: ids[0] })),
    splitDocument:
      first > 0 &&
      (async () => navigation.go({ screen: 'document', documentId: await api.splitDocument({ firstPageId: ids[0] }) })),
    redoOcr: () => api.redoOcr(ids).then(() => toasts.show('The text will be read from the picture.', UNDO)),
    printSelected: () => printPages(documentId, ids),
    copyText: async () => toasts.show((await api.copyText(ids)) ? 'The text is copied.' : 'No text was found.'),
    trashPages: () => trash(documentId, ids, order.at(last + 1) ?? order.findLast((id) => !ids.includes(id))),
  };
}

export function otherDocuments(documentId: number): Choice[] {
  const others = library.documents.filter(({ id }) => id !== documentId).reverse();
  return others.map(({ id, title, pages }) => ({ id, label: title, detail: count(pages, 'page') }));
}

export async function sendPages(ids: number[], documentId: number | null, copy: boolean): Promise<void> {
  const target = await api.sendPages({ ids, documentId, copy });
  await library.refresh();
  toasts.show(
    `${copy ? 'Copied' : 'Moved'} ${count(ids.length, 'page')} to “${library.document(target)?.title ?? ''}”.`,
    UNDO,
  );
}

async function addItem(documentId: number, pageId: number): Promise<void> {
  await api.addItem(pageId);
  await library.refresh();
  await editPage(documentId, library.pages[library.pages.findIndex(({ id }) => id === pageId) + 1].id, 'crop');
}

async function chooseAndSend(ids: number[], documentId: number, copy: boolean): Promise<void> {
  const action = copy ? 'Copy' : 'Move';
  const choices = [{ id: 0, label: 'A new document' }, ...otherDocuments(documentId)];
  const chosen = await ask(ChoiceDialog, { title: `${action} ${count(ids.length, 'page')} to`, action, choices });
  if (chosen !== undefined) await sendPages(ids, chosen || null, copy);
}

async function trash(documentId: number, ids: number[], next: number | undefined): Promise<void> {
  if (next && navigation.view.screen === 'page') await editPage(documentId, next);
  await api.moveToTrash({ kind: 'page', ids });
  await library.refresh(() => selection.set(next ? [next] : []));
  toasts.show(`Moved ${count(ids.length, 'page')} to the trash.`, UNDO);
}

/** Goes round to the first after the last. */
async function openNextToCheck(documentId: number): Promise<void> {
  const { view } = navigation;
  const here = view.screen === 'page' ? library.pages.findIndex(({ id }) => id === view.pageId) : -1;
  const next = library.pages.slice(here + 1).find(needsAttention) ?? library.pages.find(needsAttention);
  if (next) await editPage(documentId, next.id, 'crop');
  else toasts.show('Every page is checked.', UNDO);
}

async function markChecked(documentId: number, ids: number[]): Promise<void> {
  await api.markChecked(ids);
  await library.refresh();
  if (navigation.view.screen === 'page') await openNextToCheck(documentId);
}
