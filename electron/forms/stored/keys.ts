import { entriesOfSheet, ONE_POINT, type SheetKeyChoices } from '#shared/forms/key';
import { firstPage } from '#shared/forms/rows';
import { missingWords } from '#shared/forms/sheets';
import type { StoredKey } from '#shared/ipc/answers';
import { FlatleafError } from '#shared/work/errors';
import { readUserFile } from '../../platform/read-file';
import { parseKey } from '../key-file';
import type { AnswerTable } from './answers';

export async function keyFromFile(
  table: AnswerTable,
  path: string,
  onWarning: (message: string) => void,
): Promise<StoredKey> {
  return { ...parseKey(await readUserFile(path), path, table.columns(), { ...ONE_POINT, onWarning }), pageIds: [] };
}

/** The sheet's answers, as they have been corrected. The keys of other versions stay. */
export function keyFromSheet(table: AnswerTable, pageId: number, options: SheetKeyChoices): StoredKey {
  const sheet = table.sheets().find((pages) => pages.some((one) => one?.page.id === pageId));
  const { form, number } = sheet ? firstPage(sheet) : {};
  if (!sheet || !form || sheet.some((one) => one && !one.readings))
    throw new FlatleafError('usage', 'That page has not been read yet.');
  const name = `Page ${number ?? ''}`;
  const { fields, missingPages } = table.answers(sheet);
  if (missingPages) throw new FlatleafError('bad-key', `${name}: ${missingWords(missingPages)}`);

  const { versionField } = options;
  const own = entriesOfSheet(form.columns, fields, { ...options, name });
  const earlier = versionField !== undefined && table.key?.versionField === versionField ? table.key : undefined;
  const kept = earlier?.entries.filter(({ version }) => version !== undefined && version !== own[0].version) ?? [];
  return { versionField, entries: [...kept, ...own], pageIds: [...(earlier?.pageIds ?? []), pageId] };
}
