import { answerKind } from '#shared/forms/fields';
import { firstPage } from '#shared/forms/rows';
import type { ResultsKind, StoredKey } from '#shared/ipc/answers';
import { api } from '../../app/api';
import { toasts } from '../../app/toasts.svelte';
import type { Offers } from '../../ui/commands.svelte';
import { ask } from '../../ui/dialogs';
import { count } from '../../ui/words';
import KeyDialog from './KeyDialog.svelte';
import type { Table } from './table.svelte';

export function answerCommands(documentId: number, table: Table, key: StoredKey | undefined): Offers {
  const hasTable = table.columns.length > 0;
  const row = table.rows.at(table.selected[0]);
  const exportAs = (format: ResultsKind, what: string) => async (): Promise<void> => {
    if (await api.exportAnswers({ documentId, format })) toasts.show(`Exported ${what}.`);
  };
  const rows = count(table.rows.length, 'row');
  return {
    export: hasTable && exportAs('csv', rows),
    exportJson: hasTable && exportAs('json', rows),
    exportQuestions: key && exportAs('questions', count(key.entries.length, 'question')),
    exportMarked: key && exportAs('marked', 'the marked sheets'),
    openKey: hasTable && (() => api.openKey(documentId)),
    useAsKey:
      row?.answers && row.templateId !== null && (() => useAsKey(documentId, firstPage(row.pages).id, table, key)),
    removeKey: key && (() => api.removeKey(documentId)),
  };
}

async function useAsKey(documentId: number, pageId: number, table: Table, key: StoredKey | undefined): Promise<void> {
  const fields = table.columns.filter((column) => answerKind(column.fields[0]) !== 'picture').map(({ name }) => name);
  const choices = await ask(KeyDialog, { fields, versionField: key?.versionField });
  if (choices) await api.useAsKey({ documentId, pageId, ...choices });
}
