import { sum } from '../maths/statistics';
import { comparable, isBlank, versionOn, type AnswerKey, type KeyEntry } from './key';
import { valueText, type Reading } from './reading';

export type Result = 'right' | 'wrong' | 'blank';

export interface Score {
  points: number;
  of: number;
}

/** What a key makes of one sheet. */
export interface Scored {
  /** Null where any figure would mislead. `unscored` says why. */
  score: Score | null;
  unscored?: string;
  version?: string;
  /** By field. */
  results?: Record<string, Result>;
}

/** So many fields are named in a message. */
const NAMED = 3;

export function scoreSheet(key: AnswerKey, answers: Record<string, Reading>): Scored {
  const given = key.versionField === undefined ? undefined : versionOn(answers, key.versionField);
  const version = key.entries.find(
    (entry) => entry.version && comparable(entry.version) === comparable(given ?? ''),
  )?.version;
  if (given !== undefined && version === undefined) {
    const cause = given === '' ? `"${key.versionField ?? ''}" gives no version` : `the key has no version "${given}"`;
    return { score: null, unscored: `${cause}.` };
  }
  const entries = entriesFor(key, version);
  const lacking = entries.filter(({ field }) => !Object.hasOwn(answers, field) || answers[field].redacted);
  if (lacking.length > 0) {
    const names = lacking.slice(0, NAMED).map(({ field }) => field);
    const more = lacking.length > NAMED ? ` and ${lacking.length - NAMED} more` : '';
    return { score: null, unscored: `there is nothing to mark for ${names.join(', ')}${more}.` };
  }
  const results = entries.map((entry) => resultOf(entry, answers[entry.field]));
  const earned = entries.map(({ points, wrong }, index) => ({ right: points, wrong, blank: 0 })[results[index]]);
  return {
    score: { points: total(earned), of: total(entries.map(({ points }) => points)) },
    ...(version !== undefined && { version }),
    results: Object.fromEntries(entries.map(({ field }, index) => [field, results[index]])),
  };
}

export function entriesFor({ entries }: AnswerKey, version: string | undefined): KeyEntry[] {
  return entries.filter((entry) => entry.version === undefined || entry.version === version);
}

function resultOf({ answers }: KeyEntry, { value }: Reading): Result {
  if (answers.some((answer) => comparable(answer) === comparable(value))) return 'right';
  return isBlank(value) ? 'blank' : 'wrong';
}

/** Without the crumbs that adding tenths leaves. */
function total(points: readonly number[]): number {
  return Number(sum(points).toFixed(6));
}

/** How the sheets that were scored did on one question. */
export interface QuestionSummary extends Record<Result, number> {
  field: string;
  version?: string;
  answer: string;
  /** Of those sheets, from 0 to 1. Null if there were none. */
  shareRight: number | null;
}

export function summariseQuestions(key: AnswerKey, sheets: readonly Partial<Scored>[]): QuestionSummary[] {
  return key.entries.map(({ field, version, answers }) => {
    const results = sheets
      .filter((sheet) => version === undefined || sheet.version === version)
      .flatMap((sheet) => sheet.results?.[field] ?? []);
    const [right, wrong, blank] = ['right', 'wrong', 'blank'].map(
      (kind) => results.filter((one) => one === kind).length,
    );
    const shareRight = results.length > 0 ? Number((right / results.length).toFixed(3)) : null;
    return { field, version, answer: answers.map(valueText).join(' | '), right, wrong, blank, shareRight };
  });
}
