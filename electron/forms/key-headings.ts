import { folded } from '#shared/facts/spelling';
import type { Column } from '#shared/forms/columns';
import { comparable } from '#shared/forms/key';
import { givesVersion } from '#shared/forms/roles';
import { amountIn, KeyMistake, optionCalled } from './key-cells';
import { plainHeading, type Line } from './spreadsheet';

/** The headings of each role, from the plainest to the loosest. The first pattern that any heading fits is used. */
const HEADINGS = {
  field: [
    /^(field( name)?|question|q)s?$/,
    /^((q|que?s?|qn|question|item|sr?|sl|serial) ?(no|nr|num|number|id|#)|no|nr|number|#|item|frage|aufgabe|pregunta|domanda|vraag|questao)$/,
  ],
  answer: [
    /^answer$/,
    /^((right |correct )?answers?|key)$/,
    /^((correct|right) (option|choice|response|ans)s?|answer key|ans|correct|solution|antwort|losung|reponse|respuesta|risposta|antwoord|resposta)$/,
  ],
  points: [
    /^points$/,
    /^(points?|pts|marks?|score|weight)$/,
    /^((max(imum)?|positive|\+ ?ve|correct|right) (marks?|marking|points?|score)|(marks?|points?) (per|for|if) (question|correct|right)( answer)?|(point )?value|worth|weightage|punkte|puntos|punti|punten|pontos)$/,
  ],
  wrong: [
    /^wrong$/,
    /^(penalty|negative( marks?)?)$/,
    /^((neg(ative)?|minus|ve|wrong|incorrect|penalty) (marks?|marking|points?|score)|(marks?|points?) (off|deducted|(for|if) (wrong|incorrect)( answer)?)|deduct(ions?)?|neg|minus|abzug|penalite)$/,
  ],
};
const ALTERNATE =
  /^((alt|alternate|alternative|other|second|2nd)( correct)?( (answers?|ans|key|option))?|also (correct|right|accept(ed)?)|(answer|key) [2-9])( \d)?$/;
const VERSION = /^(version|set|series|variant|booklet|form|paper)( code)?$/;
const ONE_VERSION =
  /^(?:(?:answers?|key) )?(?:version|set|series|variant|booklet|form|paper|code|key) (\w{1,4})(?: (?:answers?|key))?$/;

type Role = keyof typeof HEADINGS;

/** Which cell of a line holds what. -1 where the file has no such column. */
export interface Layout extends Record<'field' | 'points' | 'wrong' | 'version', number> {
  /** One column, or one for each version. */
  answers: { place: number; version?: string }[];
  alternates: number[];
  /** The field that gives a sheet's version. */
  versions?: Column;
  width: number;
  /** The headings of the other columns that hold anything. */
  unused: string[];
}

export function isHeading(cells: readonly string[]): boolean {
  const hasAnswers = placesOf('answer', cells).length > 0 || cells.some((cell) => ONE_VERSION.test(plain(cell)));
  return hasAnswers && placesOf('field', cells).length > 0;
}

export function layoutOf(
  { cells }: Line,
  lines: readonly Line[],
  columns: readonly Column[],
  versionField?: string,
): Layout {
  const [answer, points, wrong] = (['answer', 'points', 'wrong'] as const).map((role) => onlyPlaceOf(role, cells));
  const field = fieldPlace(cells, lines, columns);
  const others = [...cells.keys()].filter((place) => ![field, answer, points, wrong].includes(place));
  const headed = (pattern: RegExp): number[] => others.filter((place) => pattern.test(plain(cells[place])));

  const version = others.find((place) => columnNamed(cells[place], columns, true)) ?? headed(VERSION).at(0) ?? -1;
  const versions = versionColumn(columns, versionField, cells[version]);
  const sets = version < 0 ? headed(ONE_VERSION) : [];
  if (!versions && version >= 0)
    throw new KeyMistake(
      `head the column "${cells[version]}" with the name of the field that gives a sheet's version.`,
    );
  if (!versions && answer < 0)
    throw new KeyMistake(`"${cells[sets[0]]}" is for one version, and no field of the form is named "version".`);

  const answers = versions && sets.length > 0 ? answersByVersion(cells, answer, sets, versions) : [{ place: answer }];
  const alternates = answers.length === 1 ? headed(ALTERNATE) : [];
  const used = [version, ...answers.map(({ place }) => place), ...alternates];
  const unused = others.filter((place) => !used.includes(place) && lines.some((line) => line.cells[place]));
  for (const place of unused.filter((one) => one > answers[0].place)) {
    const role = likelyRole(lines.map((line) => amountIn(line.cells[place] ?? '')));
    if (role && { points, wrong }[role] < 0)
      throw new KeyMistake(`if "${cells[place]}" holds ${WORDS[role]}, head it "${role}". If not, delete it.`);
  }
  return {
    ...{ field, points, wrong, version, answers, alternates, versions },
    width: cells.length,
    unused: unused.map((place) => cells[place] || `column ${place + 1}`),
  };
}

/** A spreadsheet's user may leave the "q" off a question's number. */
export function columnNamed(name: string, columns: readonly Column[], inFull = false): Column | undefined {
  const wanted = [comparable(name), ...(inFull ? [] : [name.replace(/^(?:q\.? ?)?0*(\d+)(\.0*|\))?$/i, 'q$1')])];
  const alike = wanted.map((text) => columns.filter((column) => comparable(column.name) === text));
  return columns.find((column) => column.name === name) ?? alike.find(({ length }) => length === 1)?.[0];
}

const WORDS = { points: 'the points', wrong: 'what a wrong answer costs' };

/** What a column of nothing but figures would be. Leaving it out would change every score. */
function likelyRole(amounts: readonly (number | undefined)[]): keyof typeof WORDS | undefined {
  if (amounts.includes(undefined)) return undefined;
  return amounts.some((amount = 0) => amount < 0) ? 'wrong' : 'points';
}

function plain(heading: string): string {
  return folded(plainHeading(heading));
}

function placesOf(role: Role, cells: readonly string[]): number[] {
  const fitting = HEADINGS[role].map((pattern) =>
    [...cells.keys()].filter((place) => pattern.test(plain(cells[place]))),
  );
  return fitting.find(({ length }) => length > 0) ?? [];
}

function onlyPlaceOf(role: Role, cells: readonly string[]): number {
  const places = placesOf(role, cells);
  if (places.length > 1) throw new KeyMistake(`more than one column could be "${role}".`);
  return places.at(0) ?? -1;
}

/** Beside "No.", "Question" may hold the question's words. The column that names most fields is taken. */
function fieldPlace(cells: readonly string[], lines: readonly Line[], columns: readonly Column[]): number {
  const named = (place: number): number => lines.filter((line) => columnNamed(line.cells[place] ?? '', columns)).length;
  return HEADINGS.field
    .flatMap((pattern) => [...cells.keys()].filter((place) => pattern.test(plain(cells[place]))))
    .reduce((best, place) => (named(place) > named(best) ? place : best));
}

function versionColumn(columns: readonly Column[], chosen?: string, heading = ''): Column | undefined {
  const likely = columns.filter(givesVersion);
  return columnNamed(chosen ?? heading, columns, true) ?? (likely.length === 1 ? likely[0] : undefined);
}

/** Beside "Set B", a plain "Answer" is for the first version. */
function answersByVersion(
  cells: readonly string[],
  answer: number,
  sets: readonly number[],
  versions: Column,
): Layout['answers'] {
  const [field] = versions.fields;
  const choice = field.type === 'choice' && !versions.isJoined ? field : undefined;
  const answers = sets.map((place) => {
    const label = ONE_VERSION.exec(plain(cells[place]))?.[1] ?? '';
    const version = choice ? (optionCalled(label, choice) ?? optionCalled(cells[place], choice)) : label.toUpperCase();
    if (version === undefined) throw new KeyMistake(`"${versions.name}" has no option for "${cells[place]}".`);
    return { place, version };
  });
  if (answer < 0) return answers;
  const first = choice?.options[0].value;
  if (first === undefined || answers.some(({ version }) => version === first))
    throw new KeyMistake(`head "${cells[answer]}" with the version that it is for, as "${cells[sets[0]]}" is.`);
  return [{ place: answer, version: first }, ...answers];
}
