import { bare, folded } from '#shared/facts/spelling';
import { isSamePupil, pupilText, type Pupil } from '#shared/forms/roster';
import { fileError } from '#shared/work/errors';
import { readUserFile } from '../platform/read-file';
import { plainHeading, readCsv, type Line } from './spreadsheet';

const WHO = '(?:student|pupil|candidate|learner)(?:.?s)?';
const HEADINGS = {
  name: new RegExp(`^(?:(?:${WHO} |full )?(?:name|nom|nombre|nome|naam)|name of (?:the )?${WHO}|${WHO})$`),
  first: new RegExp(`^(?:${WHO} )?(?:(?:first|given|fore) ?(?:name)?|vorname|prenom|voornaam)$`),
  last: new RegExp(`^(?:${WHO} )?(?:(?:last|family|sur) ?(?:name)?|nachname|apellidos?|cognome|achternaam)$`),
  number: new RegExp(
    `^(?:(?:${WHO}|roll|reg|registration|admission|seat|id) ?(?:id|no|nr|num|number|#)|id|roll|matrikel.*)$`,
  ),
  /** This may only count the lines. */
  looseNumber: /^(?:number|no|nr|nummer|numero|#|sis (?:user )?id)$/,
};

export async function readRoster(file: string): Promise<Pupil[]> {
  return parseRoster(await readUserFile(file), file);
}

/** Reads a class list as a spreadsheet or a school's system saves it. */
export function parseRoster(bytes: Uint8Array, file: string): Pupil[] {
  const headed = readCsv(bytes, (cells) => Object.values(placesIn(cells)).some((place) => place >= 0));
  const pupils = headed.length > 0 ? underHeadings(headed) : withoutHeadings(bytes);
  if (pupils.length === 0) {
    const advice = 'Save it as CSV, with the headings "name" and "number", or one of them.';
    throw fileError('bad-key', file, `this is not a class list. ${advice}`);
  }
  pupils.forEach((pupil, at) => {
    const twin = pupils
      .slice(0, at)
      .find((other) => (pupil.number ? bare(other.number) === bare(pupil.number) : isSamePupil(other, pupil)));
    if (twin) throw fileError('bad-key', file, `${pupilText(twin)} and ${pupilText(pupil)} cannot be told apart.`);
  });
  return pupils;
}

function placesIn(cells: readonly string[]): Record<keyof typeof HEADINGS, number> {
  const placeOf = (pattern: RegExp): number => cells.findIndex((cell) => pattern.test(folded(plainHeading(cell))));
  const { name, first, last, number, looseNumber } = HEADINGS;
  return {
    name: placeOf(name),
    first: placeOf(first),
    last: placeOf(last),
    number: placeOf(number),
    looseNumber: placeOf(looseNumber),
  };
}

function underHeadings([heading, ...lines]: readonly Line[]): Pupil[] {
  const { name, first, last, number, looseNumber } = placesIn(heading.cells);
  // Beside a first name, "Name" is the family's, and the other way about.
  const parts = first >= 0 && last >= 0 ? [first, last] : [first, name, last];
  return lines
    .map(({ cells }) => ({
      name: parts.flatMap((place) => cells[place] || []).join(' '),
      number: cells[number < 0 ? looseNumber : number] ?? '',
    }))
    .filter((pupil) => pupilText(pupil) !== '');
}

/** Each line must hold a name and a number and no more, or there is no telling that it is a class. */
function withoutHeadings(bytes: Uint8Array): Pupil[] {
  const isNumber = (cell: string): boolean => /^\p{L}{0,3}[\d-]+$/u.test(cell);
  const isPupil = (cells: readonly string[]): boolean =>
    cells.length <= 3 && cells.filter(isNumber).length === 1 && cells.some((cell) => /^\p{L}\D+$/u.test(cell));
  const lines = readCsv(bytes, isPupil);
  if (!lines.every(({ cells }) => isPupil(cells))) return [];
  return lines.map(({ cells }) => ({
    name: cells.filter((cell) => cell && !isNumber(cell)).join(' '),
    number: cells.find(isNumber) ?? '',
  }));
}
