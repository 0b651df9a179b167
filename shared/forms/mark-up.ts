import { boxAround, type Box } from '../maths/geometry';
import type { Column } from './columns';
import { fieldBounds } from './fields';
import type { AnswerKey, KeyEntry } from './key';
import { isDoubtful, type Reading } from './reading';
import { entriesFor, type Result, type Scored } from './score';

/** One stroke of the marker's pen. `missed` shows an answer that should have been given. */
export interface Correction {
  kind: 'right' | 'wrong' | 'missed' | 'unsure';
  /** In the template's pixels. */
  box: Box;
}

/** What is drawn on one page of a sheet that is handed back. */
export interface MarkUp {
  heading: string;
  corrections: Correction[];
}

/** `columns` are those on the page. */
export function markUp(
  key: AnswerKey,
  columns: readonly Column[],
  answers: Record<string, Reading>,
  { score, version, results }: Scored,
): MarkUp {
  if (!score || !results) return { heading: 'Not scored', corrections: [] };
  const entries = entriesFor(key, version);
  const corrections = entries.flatMap((entry): Correction[] => {
    const column = columns.find(({ name }) => name === entry.field);
    if (!column) return [];
    const [answer, box] = [answers[entry.field], boxAround(column.fields.map(fieldBounds))];
    const doubts: Correction[] = isDoubtful(answer) ? [{ kind: 'unsure', box }] : [];
    return [...strokes(column, entry, answer, results[entry.field], box), ...doubts];
  });
  const unsure = entries.filter(({ field }) => isDoubtful(answers[field])).length;
  return { heading: `${score.points} / ${score.of}${unsure > 0 ? `   (${unsure} to check)` : ''}`, corrections };
}

function strokes(
  { fields: [field] }: Column,
  entry: KeyEntry,
  { value }: Reading,
  result: Result,
  box: Box,
): Correction[] {
  if (field.type !== 'choice' || !Array.isArray(value)) return [{ kind: result === 'blank' ? 'missed' : result, box }];
  const [wanted] = entry.answers;
  return field.options.flatMap((option): Correction[] => {
    const isGiven = value.includes(option.value);
    if (result === 'right') return isGiven ? [{ kind: 'right', box: option.box }] : [];
    if (Array.isArray(wanted) && wanted.includes(option.value)) return [{ kind: 'missed', box: option.box }];
    return isGiven ? [{ kind: 'wrong', box: option.box }] : [];
  });
}
