import { sniffFormat } from '#shared/files/formats';
import { entriesOfSheet, ONE_POINT, type AnswerKey } from '#shared/forms/key';
import { firstPage, sheetAnswers } from '#shared/forms/rows';
import { missingWords } from '#shared/forms/sheets';
import { fileError, FlatleafError } from '#shared/work/errors';
import { parseKey } from '../forms/key-file';
import type { ReadyTemplate } from '../forms/load';
import { readUserFile } from '../platform/read-file';
import type { Engine } from '../pool/engine';
import { listPages, type InputOptions } from './inputs';
import { readSheets } from './read-sheets';

export interface KeyOptions {
  /** A CSV file of the right answers, or pictures of sheets that have them: one sheet for each version. */
  key?: string | readonly string[];
  /** What a right answer earns and a wrong one costs, where the key does not say. 1 and 0 by default. */
  points?: number;
  penalty?: number;
  /** The field that gives each sheet's version. */
  versionField?: string;
}

export async function loadKey(
  engine: Engine,
  templates: readonly ReadyTemplate[],
  options: KeyOptions & InputOptions,
): Promise<AnswerKey | undefined> {
  const { key = [], points = ONE_POINT.points, penalty = 0, versionField } = options;
  const files = [key].flat();
  if (files.length === 0) return undefined;
  if (!(Number.isFinite(points) && points >= 0 && Number.isFinite(penalty)))
    throw new FlatleafError('usage', 'The points and the penalty must be numbers, and the points not negative.');
  const columns = [...new Set(templates.map(({ form }) => form))].flatMap((form) => form.columns);
  if (versionField !== undefined && !columns.some(({ name }) => name === versionField))
    throw new FlatleafError('usage', `The form has no field "${versionField}" to give its version.`);

  const usual = { points, wrong: -Math.abs(penalty) || 0, versionField };
  const bytes = await readUserFile(files[0]);
  if (files.length === 1 && !sniffFormat(bytes)) {
    const unique = columns.filter(({ name }, index) => columns.findIndex((other) => other.name === name) === index);
    return parseKey(bytes, files[0], unique, usual);
  }

  const quiet = { ...options, onSkip: undefined, onProgress: undefined };
  const entries: AnswerKey['entries'] = [];
  for await (const sheet of readSheets(engine, await listPages(engine, files, quiet), templates, quiet)) {
    const { form, source, reason } = firstPage(sheet);
    const { fields, missingPages } = sheetAnswers(sheet);
    if (!form) throw fileError('bad-key', source.name, `this key was not aligned: ${reason ?? ''}`);
    if (missingPages) throw fileError('bad-key', source.name, missingWords(missingPages));
    const own = entriesOfSheet(form.columns, fields, { ...usual, name: source.name });
    if (entries.some(({ version }) => version === own[0].version)) {
      const advice = versionField
        ? `Both are version "${own[0].version ?? ''}".`
        : 'Name the field that tells them apart.';
      throw fileError('bad-key', source.name, `this is a second key. ${advice}`);
    }
    entries.push(...own);
  }
  return { versionField, entries };
}
