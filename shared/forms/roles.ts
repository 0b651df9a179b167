import { terms } from '../facts/spelling';
import type { Column } from './columns';
import { answerKind, wholeOf } from './fields';

// What a column is for, going by its name.

const VERSION = terms(`version* variant* variante versie versao set series serie booklet form_code form_no form_number
  form_id test_form test_code exam_code paper_code`);
const PUPIL =
  terms(`name* *name surname nom prenom nombre apellido* nome cognome *naam student* pupil* candidate* learner
  schuler* eleve alumno roll* id matri* registration reg_no enrol* admission seat number nummer numero no nr`);
const NOT_PUPIL = terms(`test exam paper subject course teacher school centre center class section group grade room date
  gender sex age phone father* mother* parent*`);

/** A question's name may hold any word, but is longer, or has a number. */
const LONGEST_LABEL_WORDS = 4;
const NUMBERED = /^(q|question|item)\W*(no\W*)?\d|\?$/i;

export function givesVersion({ name }: Column): boolean {
  return isLabel(name) && (VERSION.occurIn(name) || /^(form|code)$/i.test(name));
}

/** Whether it is about the sheet or its writer, and so is no question. */
export function isParticular(column: Column): boolean {
  const { name } = column;
  return givesVersion(column) || (isLabel(name) && (PUPIL.occurIn(name) || NOT_PUPIL.occurIn(name)));
}

/** Those that may say who wrote a sheet. Where none is named for that, any text may. */
export function identifying(columns: readonly Column[], questions: readonly string[] = []): Column[] {
  const texts = columns.filter(
    (column) =>
      (column.isJoined || answerKind(column.fields[0]) === 'text') &&
      !(questions.includes(column.name) || givesVersion(column) || NOT_PUPIL.occurIn(column.name)),
  );
  const named = texts.filter(({ name }) => isLabel(name) && PUPIL.occurIn(name));
  return texts.filter(
    ({ fields }, at) => named.length === 0 || named.includes(texts[at]) || fields[0].type === 'barcode',
  );
}

/** One letter or digit of a joined value. */
export function isPart({ fields, isJoined }: Column): boolean {
  return !isJoined && wholeOf(fields[0]) !== undefined;
}

function isLabel(name: string): boolean {
  return name.split(/[\s_]+/).length <= LONGEST_LABEL_WORDS && !NUMBERED.test(name);
}
