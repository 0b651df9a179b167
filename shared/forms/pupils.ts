import type { Column } from './columns';
import type { AnswerKey } from './key';
import type { FieldValue } from './reading';
import { identifying } from './roles';
import { matchPupils, type Pupil, type PupilMatch } from './roster';
import type { SheetAnswers } from './rows';

/** A person's choice of pupil is kept with the page's corrections, under a name that no field can have. */
export const PUPIL_FIELD = '';

export function asCorrection({ name, number }: Pupil): FieldValue {
  return [name, number];
}

export function chosenPupil(corrections: Record<string, unknown>): Pupil | undefined {
  const chosen = corrections[PUPIL_FIELD];
  return Array.isArray(chosen) ? { name: String(chosen[0]), number: String(chosen[1]) } : undefined;
}

/** Adds to each sheet whose it is. A `pupil` that it has already is a person's choice. */
export function withPupils<Row extends SheetAnswers>(
  rows: readonly Row[],
  { roster, columns, key }: { roster: readonly Pupil[]; columns: readonly Column[]; key?: AnswerKey },
): (Row & PupilMatch)[] {
  const names = identifying(
    columns,
    key?.entries.map(({ field }) => field),
  ).map(({ name }) => name);
  const clues = rows.map(({ fields, pupil }) => ({
    answers: Object.entries(fields).flatMap(([name, answer]) => (names.includes(name) ? answer : [])),
    chosen: pupil ?? undefined,
  }));
  return matchPupils(roster, clues).map((match, at) =>
    rows[at].template === null ? { ...rows[at], pupil: null } : { ...rows[at], ...match },
  );
}
