import { bare, folded, slipsBetween } from '../facts/spelling';
import { isDoubtful, valueText, type Reading } from './reading';

export interface Pupil {
  /** Either may be empty. */
  name: string;
  number: string;
}

/** Why a sheet's pupil needs a look. Scripts read the codes; people, the words. */
export const PUPIL_DOUBT_WORDS = {
  'no-match': 'Nobody on the class list has this name or number.',
  unsure: 'The name and the number do not settle who this is.',
  twice: 'Another sheet is this pupil’s too.',
} as const;

export type PupilDoubt = keyof typeof PUPIL_DOUBT_WORDS;

export interface PupilMatch {
  /** The likeliest, even if in doubt. */
  pupil: Pupil | null;
  pupilDoubt?: PupilDoubt;
}

/** What says whose a sheet is: the answers in its identifying fields, unless a person has said. */
export interface Clues {
  answers: readonly Reading[];
  chosen?: Pupil;
}

/** Numbers in a class differ by a digit, and names seldom by a letter, so a near name says more than a near number. */
const POINTS = { same: 4, sameInDoubt: 2, nearName: 2, nearNumber: 1 };
const SURE = { points: 2, lead: 2 };

/** A name may be misread in one letter, and in one more for each so many. */
const LETTERS_A_SLIP = 10;

/** Characters. With fewer, one slip makes it somebody else's. */
const SHORTEST_NEAR = 4;

/** A name that is cut off after so many letters has run out of boxes. */
const SHORTEST_CUT = 8;

export function matchPupils(roster: readonly Pupil[], sheets: readonly Clues[]): PupilMatch[] {
  const matches = sheets.map(({ answers, chosen }): PupilMatch => {
    const pupil = chosen && roster.find((listed) => isSamePupil(listed, chosen));
    return pupil ? { pupil } : matchOf(roster, answers);
  });
  const sure = matches.filter(({ pupil, pupilDoubt }) => pupil && !pupilDoubt);
  const isTwice = (match: PupilMatch): boolean =>
    sure.includes(match) && sure.some((other) => other !== match && other.pupil === match.pupil);
  return matches.map((match) => (isTwice(match) ? { ...match, pupilDoubt: 'twice' } : match));
}

/** Those with no sheet. */
export function absentFrom(roster: readonly Pupil[], matches: readonly Partial<PupilMatch>[]): Pupil[] {
  return roster.filter((listed) => !matches.some(({ pupil }) => pupil && isSamePupil(pupil, listed)));
}

export function isSamePupil(one: Pupil, other: Pupil): boolean {
  return one.name === other.name && one.number === other.number;
}

export function pupilText({ name, number }: Pupil): string {
  return name && number ? `${name} (${number})` : name || number;
}

function matchOf(roster: readonly Pupil[], answers: readonly Reading[]): PupilMatch {
  // Whoever hid a name does not want it worked out from the rest.
  if (answers.some(({ redacted }) => redacted)) return { pupil: null };
  const written = answers.filter(({ value }) => valueText(value).trim() !== '');
  const names = [...written, ...inPairs(written)];
  const ranked = roster
    .map((pupil) => {
      const byName = Math.max(0, ...names.map((name) => namePoints(name, pupil.name)));
      const byNumber = Math.max(0, ...written.map((number) => numberPoints(number, pupil.number)));
      return { pupil, byName, byNumber, points: byName + byNumber };
    })
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points);
  if (ranked.length === 0) return { pupil: null, pupilDoubt: 'no-match' };

  const [best, ...rivals] = ranked;
  const isContradicted = rivals.some(
    ({ byName, byNumber }) => (byName > 0 && best.byName === 0) || (byNumber === POINTS.same && best.byNumber === 0),
  );
  const lead = best.points - (rivals.at(0)?.points ?? 0);
  if (best.points >= SURE.points && lead >= SURE.lead && !isContradicted) return { pupil: best.pupil };
  return { pupil: lead > 0 ? best.pupil : null, pupilDoubt: 'unsure' };
}

/** A name may be spread over two fields. */
function inPairs(answers: readonly Reading[]): Reading[] {
  return answers.flatMap((one, at) =>
    answers.slice(at + 1).map((other) => ({
      value: `${valueText(one.value)} ${valueText(other.value)}`,
      confidence: Math.min(one.confidence, other.confidence),
    })),
  );
}

function numberPoints(answer: Reading, number: string): number {
  const [given, listed] = [valueText(answer.value), number].map(bare);
  if (!/\d/.test(given) || listed === '') return 0;
  // A spreadsheet drops leading zeros, and bubbles have no room for the letters before a number.
  const figure = (text: string): string => text.replace(/^0+(?=.)/, '');
  if ([listed, listed.replace(/^\D+/, '')].some((text) => figure(text) === figure(given))) return samePoints(answer);
  return listed.length >= SHORTEST_NEAR && slipsBetween(given, listed) === 1 ? POINTS.nearNumber : 0;
}

function namePoints(answer: Reading, name: string): number {
  const given = bare(valueText(answer.value));
  const words = folded(name)
    .split(/[\s,]+/)
    .map(bare)
    .filter(Boolean);
  if (given === '' || words.length === 0) return 0;
  const wholes = spellingsOf(words);
  if (wholes.includes(given)) return samePoints(answer);
  const allowed = given.length < SHORTEST_NEAR ? 0 : 1 + Math.floor(given.length / LETTERS_A_SLIP);
  const isCut = given.length >= SHORTEST_CUT && wholes.some((whole) => whole.startsWith(given));
  const isNear = isCut || words.includes(given) || wholes.some((whole) => slipsBetween(given, whole) <= allowed);
  return isNear ? POINTS.nearName : 0;
}

function samePoints(answer: Reading): number {
  return isDoubtful(answer) ? POINTS.sameInDoubt : POINTS.same;
}

/** With the family name at either end, and with or without the middle names. */
function spellingsOf(words: readonly string[]): string[] {
  const turned = words.map((_, at) => [...words.slice(at), ...words.slice(0, at)].join(''));
  const pairs = words.flatMap((one, at) => words.flatMap((other, place) => (at === place ? [] : one + other)));
  return [...turned, ...pairs];
}
