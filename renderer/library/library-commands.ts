import type { CommandGroups } from '#shared/app/commands';
import type { DocumentSummary } from '#shared/app/library';
import { api } from '../app/api';
import { library } from '../app/library.svelte';
import { navigation } from '../app/navigation.svelte';
import { toasts } from '../app/toasts.svelte';
import { UNDO } from '../document/page-commands';
import { announceExport } from '../export/announce';
import ExportManyDialog from '../export/ExportManyDialog.svelte';
import type { Offers } from '../ui/commands.svelte';
import ConfirmDialog from '../ui/ConfirmDialog.svelte';
import { ask } from '../ui/dialogs';
import { count } from '../ui/words';
import { chosen } from './chosen.svelte';
import DetailsDialog from './DetailsDialog.svelte';
import { shelf } from './shelf.svelte';
import TagsDialog from './TagsDialog.svelte';

export const SELECTION_MENU: CommandGroups = [
  ['openDocument', 'editDetails', 'tag'],
  ['export', 'exportOriginals'],
  ['joinDocuments'],
  ['trashDocument'],
];

export function libraryCommands(): Offers {
  const { documents } = chosen;
  const ids = documents.map(({ id }) => id);
  const always: Offers = {
    selectAll: () =>
      chosen.set(
        shelf.shown.map(({ id }) => id),
        chosen.cursorId,
      ),
    export: shelf.shown.length > 0 && (() => ask(ExportManyDialog, { prefersSelected: true })),
    openDocument: chosen.cursor >= 0 && (() => openDocument(shelf.shown[chosen.cursor].id)),
  };
  if (ids.length === 0) return always;
  return {
    ...always,
    editDetails: () => ask(DetailsDialog, { documents }),
    tag: () => ask(TagsDialog, { ids }),
    exportOriginals: async () => announceExport(await api.exportOriginals({ documentIds: ids })),
    joinDocuments: ids.length > 1 && (() => join(ids)),
    trashDocument: () => trash(documents),
  };
}

/** During a search, at the first page that has one of its words. */
export async function openDocument(documentId: number): Promise<void> {
  const query = shelf.found?.query;
  const hit = query === undefined ? undefined : (await api.firstHits({ query, documentIds: [documentId] })).at(0);
  await navigation.go(hit ? { screen: 'reader', documentId, pageId: hit.page.id } : { screen: 'document', documentId });
}

export async function redactAllHits(query: string, unread: string): Promise<void> {
  const documentIds = shelf.shown.map(({ id }) => id);
  const confirmed = await ask(ConfirmDialog, {
    title: `Redact every hit of “${query}”?`,
    description: `Each of these words is covered wherever it stands in ${count(documentIds.length, 'document')}. A word that was misread is not found, so check the pages before you send them.${unread}`,
    action: 'Redact',
  });
  if (confirmed) toasts.show(`Redacted ${count(await api.redactHits({ query, documentIds }), 'word')}.`, UNDO);
}

/** In the order in which they came, which is the order of their sheets. */
async function join(ids: number[]): Promise<void> {
  const [into, ...from] = ids.toSorted((a, b) => a - b);
  await api.mergeDocuments({ from, into });
  chosen.set([into]);
  toasts.show(`Joined ${count(ids.length, 'document')}.`, UNDO);
}

async function trash(documents: readonly DocumentSummary[]): Promise<void> {
  const after = shelf.shown.indexOf(documents[documents.length - 1]) + 1;
  const next = shelf.shown.at(after) ?? shelf.shown.findLast(({ id }) => !chosen.has(id));
  await api.moveToTrash({ kind: 'document', ids: documents.map(({ id }) => id) });
  await library.refresh(() => chosen.set(next ? [next.id] : []));
  const what = documents.length === 1 ? `“${documents[0].title}”` : count(documents.length, 'document');
  toasts.show(`Moved ${what} to the trash.`, UNDO);
}
