import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseKey } from '#electron/forms/key-file';
import { answersOf, columnsOf } from '#shared/forms/columns';
import type { Field } from '#shared/forms/fields';
import { entriesOfSheet, ONE_POINT } from '#shared/forms/key';
import { REDACTED, type FieldValue } from '#shared/forms/reading';
import { scoreSheet, summariseQuestions } from '#shared/forms/score';
import { SheetSorter } from '#shared/forms/sheets';
import { marksSpelling } from '#shared/forms/spelled';

const box = [0, 0, 9, 9] as const;
const choice = (name: string, values = 'ABCD', more = {}): Field => ({
  name,
  type: 'choice',
  options: Array.from(values, (value) => ({ value, box })),
  ...more,
});
const fields: Field[] = [
  ...['q1', 'q2', 'q3', 'form'].map((name) => choice(name)),
  { name: 'agreed', type: 'checkbox', box },
  { name: 'Stadt', type: 'text', box },
];
const columns = columnsOf([fields]);
const sure = (value: FieldValue) => ({ value, confidence: 1 });
const sheet = (values: Record<string, FieldValue>) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, sure(value)]));
const keyOf = (text: string | Uint8Array) => parseKey(Buffer.from(text as string), 'key.csv', columns, ONE_POINT);

describe('a key typed in a spreadsheet', () => {
  const entries = [
    { field: 'q1', answers: [['B']], points: 1.5, wrong: 0 },
    { field: 'q2', answers: [['A', 'C']], points: 2, wrong: 0 },
    { field: 'Stadt', answers: ['Köln'], points: 1, wrong: 0 },
  ];
  const plain = 'field,answer,points\nq1,B,1.5\nq2,A; C,2\nStadt,Köln,\n';

  test.each([
    ['as documented', plain],
    ['with semicolons and decimal commas', '\uFEFFField;Answer;Points\r\nq1;B;1,5\r\nq2;"A; C";2\r\nStadt;Köln;\r\n'],
    ['as Unicode text', Buffer.from(`\uFEFF${plain.replaceAll(',', '\t')}`, 'utf16le')],
    ['in a Windows code page', Buffer.from(plain, 'latin1')],
    ['under a title, with a total', `sep=,\nKey for March,,\n,,\n${plain},,\nTotal,,4.5\n`],
    ['loosely', 'Note,Question,Correct answer,Marks\nhard, 1 ,b,3/2\n,Q02,ca,2.00\n,stadt,Köln,1'],
  ])('opens %s', (_, text) => {
    expect(keyOf(text)).toEqual({ entries });
  });

  test.each([
    ['field,answer\nq9,A', 'line 2: the form has no field "q9"'],
    ['field,answer\nq1,X', 'line 2: "q1" has no option "X". It has A, B, C, D'],
    ['field,answer\nq1,A\n\nq1,B', 'line 4: "q1" is given twice'],
    ['field,answer\nq1,', 'line 2: "q1" has no answer'],
    ['field,answer,points\nq1,A,1,5', 'line 2: it has more cells than there are headings'],
    ['field,answer,points\nq1,A,many', 'line 2: "many" is not a number of points'],
    ['field,answer,Gewicht\nq1,A,2 pts', 'line 1: if "Gewicht" holds the points'],
    ['field,answer,points,Malus\nq1,A,2,-1', 'line 1: if "Malus" holds what a wrong answer costs'],
    ['field,Set A,Set F\nq1,A,B', 'line 1: "form" has no option for "Set F"'],
    ['field,answer\n', 'it has no answers'],
    ['q1,A\nq2,B', 'this is not an answer key'],
  ])('names the line and the cause in %j', (text, message) => {
    expect(() => keyOf(text)).toThrow(`key.csv: ${message}`);
  });

  test.each(['Negative marking', 'Deduction', 'Marks for wrong answer', '-ve marks'])(
    'charges what "%s" says',
    (heading) => {
      expect(keyOf(`Q.No,Correct option,Marks,${heading}\n1,B,4 pts,1 mark`).entries).toEqual([
        { field: 'q1', answers: [['B']], points: 4, wrong: -1 },
      ]);
    },
  );

  test('takes an alternate answer, and the column that names the fields', () => {
    const { entries } = keyOf('No.,Question,Answer,Alternate answer\n1,Why?,A,C\n2,How?,B,-');
    expect(entries.map(({ answers }) => answers)).toEqual([[['A'], ['C']], [['B']]]);
  });

  test.each(['Set A', 'Answer'])('has a column for each version, the first headed "%s"', (heading) => {
    expect(keyOf(`#,${heading},Set B\n1,C,D`)).toMatchObject({
      versionField: 'form',
      entries: [
        { version: 'A', answers: [['C']] },
        { version: 'B', answers: [['D']] },
      ],
    });
  });

  test('names every column that it does not use, and guesses no field for a version', () => {
    const notes: string[] = [];
    const parse = (text: string) =>
      parseKey(Buffer.from(text), 'key.csv', columns.slice(0, 3), {
        ...ONE_POINT,
        onWarning: (note) => notes.push(note),
      });
    parse('Topic,field,answer,Set B,Empty\nsums,q1,A,B,');
    expect(notes).toEqual(['key.csv: the columns "Topic", "Set B" are not used.']);
    expect(() => parse('field,answer,version\nq1,A,B')).toThrow('head the column "version" with the name of the field');
  });

  test('answers any text with a key or a message that names the file', () => {
    const cell = fc.oneof(fc.constantFrom('q1', 'A', 'A|B', '"', '', 'form', '-1', 'agreed', '__proto__'), fc.string());
    fc.assert(
      fc.property(fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 4 }), (lines) => {
        try {
          expect(keyOf(['field,answer,points,form', ...lines].join('\n')).entries.length).toBeGreaterThan(0);
        } catch (error) {
          expect(error).toMatchObject({ code: 'bad-key', file: 'key.csv' });
        }
      }),
    );
  });
});

describe('scoring', () => {
  const key = keyOf('field,answer,points,wrong\nq1,A|B,2,-0.5\nq2,A;C,0.1,0.2\nq3,D,0.2,\nagreed,yes,1,1');

  test('takes either of two right answers, wants all of a set, and charges nothing for a blank', () => {
    expect(scoreSheet(key, sheet({ q1: ['B'], q2: ['A'], q3: ['D'], agreed: false }))).toEqual({
      score: { points: 2, of: 3.3 },
      results: { q1: 'right', q2: 'wrong', q3: 'right', agreed: 'blank' },
    });
    expect(scoreSheet(key, sheet({ q1: ['A', 'B'], q2: [], q3: [], agreed: false })).score?.points).toBe(-0.5);
  });

  test('gives no score where an answer is redacted or missing', () => {
    expect(scoreSheet(key, { ...sheet({ q1: ['A'], q2: [] }), q3: REDACTED })).toEqual({
      score: null,
      unscored: 'there is nothing to mark for q3, agreed.',
    });
  });

  test('goes by the version that a sheet gives, and guesses none', () => {
    const versions = keyOf('field,answer,form\nq1,A,A\nq1,B,b\nq2,C,');
    const scored = [['A'], ['B'], [], ['C'], ['A', 'B']].map((form) =>
      scoreSheet(versions, sheet({ q1: ['B'], q2: ['C'], form })),
    );
    expect(scored.map(({ score }) => score?.points)).toEqual([1, 2, undefined, undefined, undefined]);
    expect(summariseQuestions(versions, scored)).toMatchObject([
      { field: 'q1', version: 'A', wrong: 1, shareRight: 0 },
      { field: 'q1', version: 'B', right: 1, shareRight: 1 },
      { field: 'q2', right: 2, shareRight: 1 },
    ]);
  });

  test('a sheet that is the key does not score its form code, unless it is asked to', () => {
    const own = columnsOf([['Form code', 'Roll no', 'q1', 'Which number is prime?'].map((name) => choice(name))]);
    const answers = sheet(Object.fromEntries(own.map(({ name }) => [name, ['A']])));
    const scored = (counted?: string[]) =>
      entriesOfSheet(own, answers, { ...ONE_POINT, name: 'key.jpg', counted }).map(({ field }) => field);
    expect(scored()).toEqual(['q1', 'Which number is prime?']);
    expect(scored(['Form code'])).toEqual(['Form code']);
  });

  test('a sheet is a key only if it is beyond doubt', () => {
    const answers = sheet({ q1: ['A'], q2: [], q3: ['B'], form: ['A'], agreed: false, Stadt: 'Bonn' });
    const options = { ...ONE_POINT, name: 'key.jpg', versionField: 'form' };
    expect(entriesOfSheet(columns, answers, options).map(({ field, version }) => field + version)).toEqual([
      'q1A',
      'q3A',
    ]);
    const unsure = { ...answers, q2: { value: [], confidence: 0.3 } };
    expect(() => entriesOfSheet(columns, unsure, options)).toThrow(/key.jpg: .* are not: q2/);
  });
});

describe('columns', () => {
  const digits = columnsOf([[1, 2, 3, 4].map((place) => choice(`id${place}`, '0123', { partOf: 'id' }))]);
  const joined = (...marks: string[]) => answersOf(digits, [marks.map((marked) => sure(Array.from(marked)))]).id;

  test('join into one value, which keeps its leading zeros', () => {
    expect(joined('0', '0', '3', '')).toEqual(sure('003'));
  });

  test('a number with a gap or a double mark is flagged', () => {
    expect(joined('1', '', '3', '2')).toMatchObject({ value: '1 32', doubt: 'gap' });
    expect(joined('1', '23', '3', '2')).toMatchObject({ value: '1?32', doubt: 'double-mark' });
  });

  test('can be typed over as one value', () => {
    expect(marksSpelling(digits[0], '3 0')).toEqual([
      ['id1', ['3']],
      ['id2', []],
      ['id3', ['0']],
      ['id4', []],
    ]);
    expect(marksSpelling(digits[0], '19')).toBe('Column 2 has no “9”.');
    expect(marksSpelling(digits[0], '11111')).toBe('There is room for 4 characters.');
  });

  test('a name on two pages gives two columns', () => {
    expect(columnsOf([[choice('q1')], [choice('q1')]]).map(({ name }) => name)).toEqual(['q1', 'q1 (page 2)']);
  });
});

test.each([
  ['1 2 1 2', '12 12'],
  ['1 1 2', '1_ 12'],
  ['1 2 2 1 2', '12 _2 12'],
  ['1 x 2 x 1', '12 x x 1_'],
  ['1 x x 2', '1_ x x _2'],
])('pages %s of a form of two make the rows %s', (pages, rows) => {
  const sorter = new SheetSorter<string>();
  const placeOf = (page: string) => (page === 'x' ? undefined : { form: 'f', index: Number(page) - 1, count: 2 });
  const sheets = [...pages.split(' ').flatMap((page) => sorter.add(page, placeOf(page))), ...sorter.finish()];
  expect(sheets.map((one) => one.map((page) => page ?? '_').join('')).join(' ')).toBe(rows);
});
