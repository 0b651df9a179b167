import { FlatleafError } from '../work/errors';
import type { Column } from './columns';
import { answerKind, isMarked, wholeOf } from './fields';
import { isDoubtful, valueText, type FieldValue, type Reading } from './reading';

/** What an answer is worth. A blank one gets neither. */
export interface Worth {
  points: number;
  /** Zero or less. */
  wrong: number;
}

export const ONE_POINT: Worth = { points: 1, wrong: 0 };

export interface KeyEntry extends Worth {
  field: string;
  /** Any one of them is right. */
  answers: FieldValue[];
  /** Without one, it holds for every version. */
  version?: string;
}

export interface AnswerKey {
  /** The field whose answer says which version of the test a sheet is. */
  versionField?: string;
  entries: KeyEntry[];
}

/** The same for two answers that differ only in case, spacing or the order of their options. */
export function comparable(value: FieldValue): string {
  const plain = (text: string): string => text.normalize('NFKC').replace(/\s+/g, ' ').trim().toLowerCase();
  return Array.isArray(value) ? value.toSorted().join('; ') : plain(valueText(value));
}

export function isBlank(value: FieldValue): boolean {
  return value === false || valueText(value) === '';
}

interface SheetOptions extends Worth {
  versionField?: string;
  /** What messages call the sheet. */
  name: string;
}

/** The entries that a sheet with the right answers gives: its marks, apart from those that spell a name or a number. */
export function entriesOfSheet(
  columns: readonly Column[],
  answers: Record<string, Reading>,
  { name, versionField, points, wrong }: SheetOptions,
): KeyEntry[] {
  const refuse = (cause: string): never => {
    throw new FlatleafError('bad-key', `${name}: ${cause}`);
  };
  const present = columns.filter((column) => Object.hasOwn(answers, column.name));
  const questions = present.filter(
    ({ name: own, fields: [field] }) => isMarked(field) && wholeOf(field) === undefined && own !== versionField,
  );
  const unsure = present
    .filter((column) => questions.includes(column) || column.name === versionField)
    .map((column) => column.name)
    .filter((own) => isDoubtful(answers[own]) || answers[own].redacted);
  if (unsure.length > 0) refuse(`a key must be beyond doubt, and these answers are not: ${unsure.join(', ')}.`);

  const version = versionField === undefined ? undefined : versionOn(answers, versionField);
  if (version === '') refuse(`it does not say which version it is in "${versionField ?? ''}".`);
  const answered = questions.filter((column) => !isBlank(answers[column.name].value));
  if (answered.length === 0) refuse('no answer is marked on it.');
  // If boxes that should stay empty did not count, ticking them all would win.
  const hasTicks = answered.some(({ fields }) => answerKind(fields[0]) === 'tick');
  return questions
    .filter((column) => answered.includes(column) || (hasTicks && answerKind(column.fields[0]) === 'tick'))
    .map(({ name: field }) => ({ field, answers: [answers[field].value], points, wrong, version }));
}

/** Empty if the sheet gives none. */
export function versionOn(answers: Record<string, Reading>, versionField: string): string {
  return Object.hasOwn(answers, versionField) ? valueText(answers[versionField].value) : '';
}
