import { sniffFormat } from '#shared/files/formats';
import type { Column } from '#shared/forms/columns';
import { entriesOfSheet, ONE_POINT, scorable, type AnswerKey } from '#shared/forms/key';
import { isParticular } from '#shared/forms/roles';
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
  /** With a filled sheet as the key: fields to count although they are named like a form code, and fields not to. */
  count?: readonly string[];
  skip?: readonly string[];
}

export async function loadKey(
  engine: Engine,
  templates: readonly ReadyTemplate[],
  options: KeyOptions & InputOptions,
): Promise<AnswerKey | undefined> {
  const { key = [], points = ONE_POINT.points, penalty = 0, versionField, count = [], skip = [], onWarning } = options;
  const files = [key].flat();
  if (files.length === 0) return undefined;
  if (!(Number.isFinite(points) && points >= 0 && Number.isFinite(penalty)))
    throw new FlatleafError('usage', 'The points and the penalty must be numbers, and the points not negative.');
  const columns = [...new Set(templates.map(({ form }) => form))].flatMap((form) => form.columns);
  if (versionField !== undefined && !columns.some(({ name }) => name === versionField))
    throw new FlatleafError('usage', `The form has no field "${versionField}" to give its version.`);
  const unknown = [...count, ...skip].find((wanted) => !columns.some(({ name }) => name === wanted));
  if (unknown !== undefined) throw new FlatleafError('usage', `The form has no field "${unknown}".`);

  const usual = { points, wrong: -Math.abs(penalty) || 0, versionField };
  const bytes = await readUserFile(files[0]);
  if (files.length === 1 && !sniffFormat(bytes)) {
    const unique = columns.filter(({ name }, index) => columns.findIndex((other) => other.name === name) === index);
    if (count.length + skip.length > 0)
      throw new FlatleafError('usage', `${files[0]}: a table says itself what counts. Add or delete its lines.`);
    return parseKey(bytes, files[0], unique, { ...usual, onWarning });
  }

  const quiet = { ...options, onSkip: undefined, onProgress: undefined };
  const entries: AnswerKey['entries'] = [];
  for await (const sheet of readSheets(engine, await listPages(engine, files, quiet), templates, quiet)) {
    const { form, source, reason } = firstPage(sheet);
    const { fields, missingPages } = sheetAnswers(sheet);
    if (!form) throw fileError('bad-key', source.name, `this key was not aligned: ${reason ?? ''}`);
    if (missingPages) throw fileError('bad-key', source.name, missingWords(missingPages));
    const marked = scorable(form.columns, fields).filter(({ name }) => name !== versionField);
    const counted = marked
      .filter((column) => count.includes(column.name) || !(skip.includes(column.name) || isParticular(column)))
      .map(({ name }) => name);
    const own = entriesOfSheet(form.columns, fields, { ...usual, counted, name: source.name });
    onWarning?.(`${source.name}: ${countedWords(counted, marked)}`);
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

/** Such as: 24 answers count: q1 to q24. Left out: Form code. */
function countedWords(counted: readonly string[], marked: readonly Column[]): string {
  const numbered = counted.filter((name) => /^q\d+$/.test(name));
  const isRun = numbered.length > 2 && numbered.every((name, at) => name === `q${Number(numbered[0].slice(1)) + at}`);
  const names = isRun
    ? [`${numbered[0]} to ${numbered[numbered.length - 1]}`, ...counted.filter((name) => !numbered.includes(name))]
    : counted;
  const left = marked.map(({ name }) => name).filter((name) => !counted.includes(name));
  const leftOut = left.length > 0 ? ` Left out: ${left.join(', ')}.` : '';
  return `${counted.length === 1 ? '1 answer counts' : `${counted.length} answers count`}: ${names.join(', ')}.${leftOut}`;
}
