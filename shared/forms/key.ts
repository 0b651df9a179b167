import { FlatleafError } from '../work/errors';
import type { Column } from './columns';
import { answerKind, isMarked, wholeOf } from './fields';
import { isDoubtful, valueText, type FieldValue, type Reading } from './reading';
import { isParticular } from './roles';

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

/** How a sheet with the right answers is made a key. */
export interface SheetKeyChoices extends Worth {
  versionField?: string;
  /** The fields that count. By default, all that could but for particulars such as a form code. */
  counted?: string[];
}

/** The columns of a filled sheet that could count: its marks, apart from those that spell a name or a number. */
export function scorable(columns: readonly Column[], answers: Record<string, Reading>): Column[] {
  const marked = columns.filter(
    ({ name, fields: [field] }) => Object.hasOwn(answers, name) && isMarked(field) && wholeOf(field) === undefined,
  );
  const isAnswered = ({ name }: Column): boolean => !isBlank(answers[name].value) || isUnsure(answers[name]);
  const isTick = ({ fields }: Column): boolean => answerKind(fields[0]) === 'tick';
  // If boxes that should stay empty did not count, ticking them all would win.
  const hasTicks = marked.some((column) => isTick(column) && isAnswered(column));
  return marked.filter((column) => isAnswered(column) || (hasTicks && isTick(column)));
}

/** `name` is what messages call the sheet. */
export function entriesOfSheet(
  columns: readonly Column[],
  answers: Record<string, Reading>,
  { name, versionField, counted, points, wrong }: SheetKeyChoices & { name: string },
): KeyEntry[] {
  const refuse = (cause: string): never => {
    throw new FlatleafError('bad-key', `${name}: ${cause}`);
  };
  const questions = scorable(columns, answers)
    .filter((column) => column.name !== versionField && (counted?.includes(column.name) ?? !isParticular(column)))
    .map((column) => column.name);
  const unsure = Object.keys(answers).filter(
    (own) => (questions.includes(own) || own === versionField) && isUnsure(answers[own]),
  );
  if (unsure.length > 0) refuse(`a key must be beyond doubt, and these answers are not: ${unsure.join(', ')}.`);

  const version = versionField === undefined ? undefined : versionOn(answers, versionField);
  if (version === '') refuse(`it does not say which version it is in "${versionField ?? ''}".`);
  if (questions.every((field) => isBlank(answers[field].value))) refuse('no answer is marked on it.');
  return questions.map((field) => ({ field, answers: [answers[field].value], points, wrong, version }));
}

function isUnsure(reading: Reading): boolean {
  return isDoubtful(reading) || reading.redacted === true;
}

/** Empty if the sheet gives none. */
export function versionOn(answers: Record<string, Reading>, versionField: string): string {
  return Object.hasOwn(answers, versionField) ? valueText(answers[versionField].value) : '';
}
