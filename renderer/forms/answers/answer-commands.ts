import { answerKind } from '#shared/forms/fields';
import { scorable } from '#shared/forms/key';
import { asCorrection, PUPIL_FIELD } from '#shared/forms/pupils';
import { isDoubtful, valueText } from '#shared/forms/reading';
import { isParticular } from '#shared/forms/roles';
import type { Pupil } from '#shared/forms/roster';
import { firstPage } from '#shared/forms/rows';
import type { AnswerRow, ResultsKind, StoredKey } from '#shared/ipc/answers';
import { api } from '../../app/api';
import { toasts } from '../../app/toasts.svelte';
import type { Offers } from '../../ui/commands.svelte';
import { ask } from '../../ui/dialogs';
import { count } from '../../ui/words';
import { correct } from './cell';
import KeyDialog from './KeyDialog.svelte';
import type { Table } from './table.svelte';

export function answerCommands(documentId: number, table: Table, key?: StoredKey, roster?: Pupil[]): Offers {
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
    exportGradebook: key && roster && exportAs('gradebook', `the scores of ${count(roster.length, 'pupil')}`),
    exportMarked: key && exportAs('marked', 'the marked sheets'),
    openKey: hasTable && (async () => toasts.showNotes(await api.openKey(documentId))),
    useAsKey: row?.answers && row.templateId !== null && (() => useAsKey(documentId, row, table, key)),
    removeKey: key && (() => api.removeKey(documentId)),
    openRoster: hasTable && (() => api.openRoster(documentId)),
    removeRoster: roster && (() => api.removeRoster(documentId)),
  };
}

/** With none, the sheet's own name and number decide again. */
export function choosePupil({ pages }: AnswerRow, pupil: Pupil | undefined): Promise<void> {
  return api.correctAnswers({
    pageId: firstPage(pages).id,
    values: [[PUPIL_FIELD, pupil ? asCorrection(pupil) : null]],
  });
}

/** Takes what is selected as right. False if a person has to put it right first. */
export async function confirmSelected(table: Table): Promise<boolean> {
  const [row, cell] = [table.rows[table.selected[0]], table.cellAt(table.selected)];
  if (!cell) {
    if (row.pupil && row.pupilDoubt === 'unsure') await choosePupil(row, row.pupil);
    return row.pupilDoubt === undefined || (row.pupilDoubt === 'unsure' && Boolean(row.pupil));
  }
  const problem = isDoubtful(cell.answer) ? await correct(cell, cell.answer.value) : undefined;
  if (problem) toasts.show(problem);
  return !problem;
}

async function useAsKey(documentId: number, row: AnswerRow, table: Table, key: StoredKey | undefined): Promise<void> {
  const fields = table.columns.filter((column) => answerKind(column.fields[0]) !== 'picture').map(({ name }) => name);
  const answers = row.answers ?? {};
  const marked = scorable(table.columns, answers).map((column) => ({
    name: column.name,
    answer: valueText(answers[column.name].value),
    counts: !isParticular(column),
  }));
  const choices = await ask(KeyDialog, { fields, marked, versionField: key?.versionField });
  if (choices) await api.useAsKey({ documentId, pageId: firstPage(row.pages).id, ...choices });
}
