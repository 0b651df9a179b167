import { isDoubtful } from '#shared/forms/reading';
import { isSamePupil, PUPIL_DOUBT_WORDS, type Pupil } from '#shared/forms/roster';
import { csvText } from '../formats/spreadsheet/csv';
import type { TableRow } from './table';

/** A line for each pupil, in the list's order, and then one for each sheet that is nobody's. */
export function gradebookText(roster: readonly Pupil[], rows: readonly TableRow[]): string {
  const lines = roster.map((listed) => {
    const own = rows.filter(({ pupil }) => pupil && isSamePupil(pupil, listed));
    const sure = own.filter(({ pupilDoubt }) => pupilDoubt !== 'unsure');
    return { listed, sheets: sure.length > 0 ? sure : own };
  });
  const strays = rows.filter((row) => !lines.some(({ sheets }) => sheets.includes(row)));
  return csvText([
    ['name', 'number', 'score', 'of', 'review'],
    ...lines.map(({ listed, sheets }) => [listed.name, listed.number, ...gradeOf(sheets)]),
    ...strays.map((row) => ['', '', ...scoreOf(row), `Whose is ${placeOf(row)}?`]),
  ]);
}

function gradeOf(sheets: readonly TableRow[]): (string | number)[] {
  if (sheets.length === 0) return ['', '', 'No sheet.'];
  if (sheets.length > 1) {
    const each = sheets.map((row) => placeOf(row) + (row.score ? ` (${row.score.points})` : ''));
    return ['', '', `${sheets.length} sheets: ${each.join(', ')}.`];
  }
  const [row] = sheets;
  const { fields, results = {}, pupilDoubt, unscored, warning } = row;
  const doubtful = Object.keys(results).filter((name) => isDoubtful(fields[name]));
  const notes = [
    pupilDoubt && PUPIL_DOUBT_WORDS[pupilDoubt],
    unscored && `Not scored: ${unscored}`,
    warning && `Fits badly: ${warning}`,
    doubtful.length > 0 && `Check: ${doubtful.join(', ')}`,
  ].filter(Boolean);
  return [...scoreOf(row), notes.length > 0 ? `${placeOf(row)}: ${notes.join(' ')}` : ''];
}

function scoreOf({ score }: TableRow): (string | number)[] {
  return score ? [score.points, score.of] : ['', ''];
}

function placeOf({ file, page }: TableRow): string {
  return `page ${page} of ${file}`;
}
