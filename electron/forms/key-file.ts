import type { Column } from '#shared/forms/columns';
import { comparable, type AnswerKey, type KeyEntry, type Worth } from '#shared/forms/key';
import { fileError } from '#shared/work/errors';
import { answersIn, KeyMistake, numberIn } from './key-cells';
import { listMistakes } from './parse-template';
import { readCsv, type Line } from './spreadsheet';

const HEADINGS = {
  field: /^(field( name)?|question|q)s?$/,
  answer: /^((right |correct )?answers?|key)$/,
  points: /^(points?|pts|marks?|score|weight)$/,
  wrong: /^(wrong|penalty|negative( marks?)?)$/,
};

/** Which cell of a line holds what. -1 where the file has no such column. */
type Layout = Record<keyof typeof HEADINGS | 'version', number>;

/** Reads a key that was typed in a spreadsheet. `usual` is what a line without points of its own is worth. */
export function parseKey(
  bytes: Uint8Array,
  file: string,
  columns: readonly Column[],
  usual: Worth & { versionField?: string },
): AnswerKey {
  const isHeading = (cells: string[]): boolean => placeOf('field', cells) >= 0 && placeOf('answer', cells) >= 0;
  const all = readCsv(bytes, isHeading);
  if (all.length === 0) {
    const advice = 'Save it as CSV, with the headings "field", "answer" and, if you like, "points".';
    throw fileError('bad-key', file, `this is not an answer key. ${advice}`);
  }
  const [heading, lines] = [all[0], all.slice(1).filter(({ cells }) => !isHeading(cells))];
  const [entries, mistakes]: [KeyEntry[], string[]] = [[], []];
  const attempt = <Result>({ number }: Line, work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof KeyMistake)) throw error;
      mistakes.push(`line ${number}: ${error.message}`);
      return undefined;
    }
  };
  const plan = attempt(heading, () => planOf(heading, lines, columns, usual.versionField));
  for (const line of plan ? lines : []) {
    attempt(line, () => plan && entries.push(...entryOn(line.cells, plan, { columns, usual, entries })));
  }
  if (mistakes.length === 0 && entries.length === 0) mistakes.push('it has no answers under its headings.');
  if (mistakes.length > 0) throw fileError('bad-key', file, listMistakes('key', mistakes));
  return entries.some(({ version }) => version !== undefined)
    ? { versionField: plan?.versions?.name, entries }
    : { entries };
}

function plain(heading: string): string {
  return comparable(heading.replace(/[_-]/g, ' ').replace(/\(.*\)|[:*.]+$/g, ''));
}

function placeOf(role: keyof typeof HEADINGS, headings: readonly string[]): number {
  return headings.findIndex((heading) => HEADINGS[role].test(plain(heading)));
}

interface Plan {
  layout: Layout;
  width: number;
  /** The field that gives a sheet's version. */
  versions?: Column;
}

/** The column of versions is headed with its field's name, or with "version" where the field is named otherwise. */
function planOf({ cells }: Line, lines: readonly Line[], columns: readonly Column[], versionField?: string): Plan {
  const [field, answer, points, wrong] = (['field', 'answer', 'points', 'wrong'] as const).map((role) => {
    const places = cells.flatMap((cell, place) => (HEADINGS[role].test(plain(cell)) ? place : []));
    const exact = places.filter((place) => plain(cells[place]) === role);
    if ((exact.length > 0 ? exact : places).length > 1)
      throw new KeyMistake(`more than one column could be "${role}".`);
    return exact.at(0) ?? places.at(0) ?? -1;
  });
  const others = [...cells.keys()].filter((place) => ![field, answer, points, wrong].includes(place));
  const version =
    others.find((place) => plain(cells[place]) === 'version' || columnNamed(cells[place], columns, true)) ?? -1;
  const versions = version < 0 ? undefined : columnNamed(versionField ?? cells[version], columns, true);
  if (version >= 0 && !versions)
    throw new KeyMistake(
      `head the column "${cells[version]}" with the name of the field that gives a sheet's version.`,
    );

  const isFigures = (place: number): boolean => lines.every((line) => /^\d+([.,]\d+)?$/.test(line.cells[place] ?? ''));
  const unknown = others.find((place) => place > answer && place !== version && isFigures(place));
  if (points < 0 && unknown !== undefined && lines.length > 0)
    throw new KeyMistake(`if "${cells[unknown]}" holds the points, head it "points". If not, delete it.`);
  return { layout: { field, answer, points, wrong, version }, width: cells.length, versions };
}

/** A spreadsheet's user may leave the "q" off a question's number. */
function columnNamed(name: string, columns: readonly Column[], inFull = false): Column | undefined {
  const wanted = [comparable(name), ...(inFull ? [] : [name.replace(/^q? ?0*(\d+)(\.0*)?$/i, 'q$1')])];
  const alike = wanted.map((text) => columns.filter((column) => comparable(column.name) === text));
  return columns.find((column) => column.name === name) ?? alike.find(({ length }) => length === 1)?.[0];
}

function entryOn(
  cells: readonly string[],
  { layout, width, versions }: Plan,
  { columns, usual, entries }: { columns: readonly Column[]; usual: Worth; entries: readonly KeyEntry[] },
): KeyEntry[] {
  const cell = (role: keyof Layout): string => cells[layout[role]] ?? '';
  const column = columnNamed(cell('field'), columns);
  // A note or a total under the table.
  if (!column && cell('answer') === '') return [];
  if (!column) throw new KeyMistake(`the form has no field "${cell('field')}".`);
  if (cells.slice(width).some(Boolean)) throw new KeyMistake('it has more cells than there are headings.');

  const version = versions && cell('version') ? versionIn(cell('version'), versions) : undefined;
  const clashes = (other: KeyEntry): boolean => !version || !other.version || other.version === version;
  if (entries.some((other) => other.field === column.name && clashes(other)))
    throw new KeyMistake(`"${column.name}" is given twice. Where either of two answers is right, write A | B.`);
  const points = cell('points') ? numberIn(cell('points')) : usual.points;
  if (points < 0) throw new KeyMistake('the points are negative. Put what a wrong answer costs in a column "wrong".');
  const wrong = cell('wrong') ? -Math.abs(numberIn(cell('wrong'))) || 0 : usual.wrong;
  return [{ field: column.name, answers: answersIn(cell('answer'), column), points, wrong, version }];
}

function versionIn(text: string, versions: Column): string {
  const values = answersIn(text, versions).flat();
  if (values.length > 1) throw new KeyMistake('it names more than one version. Give each a line of its own.');
  return String(values[0]);
}
