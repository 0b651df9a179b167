import type { Column } from '#shared/forms/columns';
import type { AnswerKey, KeyEntry, Worth } from '#shared/forms/key';
import { fileError } from '#shared/work/errors';
import { answersIn, KeyMistake, numberIn } from './key-cells';
import { columnNamed, isHeading, layoutOf, type Layout } from './key-headings';
import { listMistakes } from './parse-template';
import { readCsv, type Line } from './spreadsheet';

interface KeyFileOptions extends Worth {
  versionField?: string;
  /** Told of the columns that are not used. */
  onWarning?: (message: string) => void;
}

/** Reads a key that was typed in a spreadsheet. `usual` is what a line without points of its own is worth. */
export function parseKey(
  bytes: Uint8Array,
  file: string,
  columns: readonly Column[],
  usual: KeyFileOptions,
): AnswerKey {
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
  const layout = attempt(heading, () => layoutOf(heading, lines, columns, usual.versionField));
  for (const line of layout ? lines : []) {
    attempt(line, () => layout && entries.push(...entriesOn(line.cells, layout, { columns, usual, entries })));
  }
  if (mistakes.length === 0 && entries.length === 0) mistakes.push('it has no answers under its headings.');
  if (mistakes.length > 0) throw fileError('bad-key', file, listMistakes('key', mistakes));
  if (layout?.unused.length) usual.onWarning?.(`${file}: ${unusedWords(layout.unused)}`);
  return entries.some(({ version }) => version !== undefined)
    ? { versionField: layout?.versions?.name, entries }
    : { entries };
}

function unusedWords(headings: readonly string[]): string {
  const names = headings.map((heading) => `"${heading}"`).join(', ');
  return headings.length > 1 ? `the columns ${names} are not used.` : `the column ${names} is not used.`;
}

function entriesOn(
  cells: readonly string[],
  layout: Layout,
  { columns, usual, entries }: { columns: readonly Column[]; usual: Worth; entries: readonly KeyEntry[] },
): KeyEntry[] {
  const cell = (place: number): string => cells[place] ?? '';
  const column = columnNamed(cell(layout.field), columns);
  // A note or a total under the table.
  if (!column && layout.answers.every(({ place }) => cell(place) === '')) return [];
  if (!column) throw new KeyMistake(`the form has no field "${cell(layout.field)}".`);
  if (cells.slice(layout.width).some(Boolean)) throw new KeyMistake('it has more cells than there are headings.');

  const points = cell(layout.points) ? numberIn(cell(layout.points)) : usual.points;
  if (points < 0) throw new KeyMistake('the points are negative. Put what a wrong answer costs in a column "wrong".');
  const wrong = cell(layout.wrong) ? -Math.abs(numberIn(cell(layout.wrong))) || 0 : usual.wrong;
  const alternates = layout.alternates.map(cell).filter((text) => !/^(-*|–|n\/?a|none)$/i.test(text));
  const named = layout.versions && cell(layout.version) ? versionIn(cell(layout.version), layout.versions) : undefined;
  return layout.answers.map(({ place, version = named }) => {
    const clashes = (other: KeyEntry): boolean => !version || !other.version || other.version === version;
    if (entries.some((other) => other.field === column.name && clashes(other)))
      throw new KeyMistake(`"${column.name}" is given twice. Where either of two answers is right, write A | B.`);
    const answers = [cell(place), ...alternates].flatMap((text) => answersIn(text, column));
    return { field: column.name, answers, points, wrong, version };
  });
}

function versionIn(text: string, versions: Column): string {
  const values = answersIn(text, versions).flat();
  if (values.length > 1) throw new KeyMistake('it names more than one version. Give each a line of its own.');
  return String(values[0]);
}
