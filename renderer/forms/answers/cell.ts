import type { PageVersion } from '#shared/app/library';
import type { Column } from '#shared/forms/columns';
import { fieldBounds, type Field } from '#shared/forms/fields';
import { isDoubtful, valueText, type FieldValue } from '#shared/forms/reading';
import type { Result } from '#shared/forms/score';
import { marksSpelling } from '#shared/forms/spelled';
import type { Answer } from '#shared/ipc/answers';
import type { TemplateSummary } from '#shared/ipc/templates';
import { boxAround, widened, type Box } from '#shared/maths/geometry';
import { api } from '../../app/api';

export interface Cell {
  page: PageVersion;
  template: TemplateSummary;
  column: Column;
  answer: Answer;
  /** The answer of each of the column's fields. */
  parts: Answer[];
  result?: Result;
}

/** A share of the template's width, shown around the field so that a mark beside its box is seen too. */
const CONTEXT = 0.015;

export function isChecked({ parts }: Cell): boolean {
  return parts.some(({ read }) => read !== undefined);
}

/** Null goes back to what was read. Gives why, if the value cannot stand there. */
export async function correct(cell: Cell, value: FieldValue | null): Promise<string | undefined> {
  const values = correctionsOf(cell, value);
  if (typeof values === 'string') return values;
  await api.correctAnswers({ pageId: cell.page.id, values });
  return undefined;
}

function correctionsOf(
  { column, answer, parts }: Cell,
  value: FieldValue | null,
): [string, FieldValue | null][] | string {
  if (!column.isJoined || value === null) return column.fields.map(({ name }) => [name, value]);
  if (value !== answer.value) return marksSpelling(column, valueText(value));
  if (valueText(value).includes('?')) return 'Type over the question mark: that column has two marks.';
  return column.fields.map(({ name }, at) => [name, parts[at].value]);
}

export function wholeCrop({ column, template }: Cell): Box {
  return widened(boxAround(column.fields.map(fieldBounds)), CONTEXT * template.width);
}

/** A closer look at each column of a joined value that is in doubt, with its place in the value from 1. */
export function closeCrops({ column, parts, template }: Cell): { place: number; box: Box }[] {
  if (!column.isJoined) return [];
  return column.fields.flatMap((field, at) => {
    const { value } = parts[at];
    const isInDoubt = isDoubtful(parts[at]) || (Array.isArray(value) && value.length > 1);
    return isInDoubt ? { place: at + 1, box: widened(aroundMarks(field, parts[at]), CONTEXT * template.width) } : [];
  });
}

function aroundMarks(field: Field, { value, unsure = [] }: Answer): Box {
  const options = field.type === 'choice' ? field.options : [];
  const marked = options.filter((option) => [value, unsure].flat().includes(option.value)).map(({ box }) => box);
  return marked.length > 0 ? boxAround(marked) : fieldBounds(field);
}
