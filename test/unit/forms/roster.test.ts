import { describe, expect, test } from 'vitest';
import { gradebookText } from '#electron/forms/gradebook';
import { parseRoster } from '#electron/forms/roster-file';
import { columnsOf } from '#shared/forms/columns';
import { withPupils } from '#shared/forms/pupils';
import { REDACTED, type Reading } from '#shared/forms/reading';
import type { Pupil } from '#shared/forms/roster';

const rosterOf = (text: string) => parseRoster(Buffer.from(text), 'class.csv');
const roster = rosterOf(
  'name,number\nAnna Lee,1041\nAnne Lee,1042\n"Müller, Jörg Peter",0007\nMaximiliana Oyelaran,2290',
);
const NAMES = ['First name', 'Surname', 'Student ID', 'Test number'];
const columns = columnsOf([NAMES.map((name) => ({ name, type: 'text', box: [0, 0, 9, 9] }))]);
const doubted = (value: string) => ({ value, confidence: 0.4 });

function matched(...sheets: (string | Reading)[][]) {
  const rows = sheets.map((values, at) => {
    const readings = values.map((value) => (typeof value === 'string' ? { value, confidence: 1 } : value));
    const fields = Object.fromEntries(readings.map((reading, place) => [NAMES[place], reading]));
    return { file: 'pile.pdf', page: at + 1, template: 'test', fields, score: { points: at, of: 9 } };
  });
  return withPupils(rows, { roster, columns });
}

describe('a class list', () => {
  test.each([
    'Name,Number\nAnn Lee,017',
    'Class 4b;;\nNr.;Nachname;Vorname;Matrikelnummer\n1;Lee;Ann;017',
    "No.,Roll No.,Student's Name,Email\n1,017,Ann Lee,a@example.org",
    'Name,Surname,ID\nAnn,Lee,="017"',
    '017\tAnn Lee',
  ])('is read from %j', (text) => {
    expect(rosterOf(text)).toEqual([{ name: 'Ann Lee', number: '017' }]);
  });

  test.each([
    ['field,answer\nq1,A', 'this is not a class list'],
    ['name,number\nAnn,1\nBob,1', 'Ann (1) and Bob (1) cannot be told apart'],
  ])('names the cause in %j', (text, message) => {
    expect(() => rosterOf(text)).toThrow(`class.csv: ${message}`);
  });
});

describe('a sheet', () => {
  test.each([
    [['', '', '1042'], '1042'],
    [['', '', '7'], '0007'],
    [['ANNA', 'LEE'], '1041'],
    [['JORG', doubted('MULIER')], '0007'],
    [['OYELARAN MAXIM'], '2290'],
    [['ANNA', 'LEE', doubted('1047')], '1041'],
    [['JÖRG', 'MÜLLER', '', '2290'], '0007'],
  ])('with %j is surely that of %s', (values, number) => {
    const [{ pupil, pupilDoubt }] = matched(values);
    expect([pupil?.number, pupilDoubt]).toEqual([number, undefined]);
  });

  test.each([
    [['ANNO', 'LEE'], 'unsure'],
    [['', '', doubted('1042')], 'unsure'],
    [['', '', '2291'], 'unsure'],
    [['JORG', 'MULIER', '1041'], 'unsure'],
    [['ANNA', 'LEE', '1042'], 'unsure'],
    [['KIM', 'GAINES', '5555'], 'no-match'],
    [['', '', ''], 'no-match'],
  ])('with %j is %s', (values, doubt) => {
    expect(matched(values)[0].pupilDoubt).toBe(doubt);
  });

  test('whose name is redacted is nobody’s', () => {
    expect(matched([REDACTED, '', '1042'])[0].pupil).toBeNull();
  });

  test('goes to the pupil whom a person chose', () => {
    const pupil: Pupil = { ...roster[3] };
    const [row] = withPupils([{ ...matched(['ANNA', 'LEE'])[0], pupil }], { roster, columns });
    expect(row.pupil).toEqual(pupil);
  });
});

test('the gradebook chooses between no two sheets, and leaves none out', () => {
  const rows = matched(['', '', '1041'], ['ANNA', 'LEE'], ['', '', '7'], ['KIM']);
  expect(rows.map(({ pupilDoubt }) => pupilDoubt)).toEqual(['twice', 'twice', undefined, 'no-match']);
  expect(gradebookText(roster, rows).trim().split('\r\n')).toEqual([
    'name,number,score,of,review',
    'Anna Lee,1041,,,"2 sheets: page 1 of pile.pdf (0), page 2 of pile.pdf (1)."',
    'Anne Lee,1042,,,No sheet.',
    '"Müller, Jörg Peter",0007,2,9,',
    'Maximiliana Oyelaran,2290,,,No sheet.',
    ',,3,9,Whose is page 4 of pile.pdf?',
  ]);
});
