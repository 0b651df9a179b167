import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { encodePng } from '#electron/formats/png/write';
import { fieldBounds, type Choice } from '#shared/forms/fields';
import { flatleaf } from '../../support/cli';
import { drawExam, heavier, ROW_POINTS, type Exam } from '../../support/exam';
import { tempFolder } from '../../support/folders';
import { assertSound, pageSizes, shownPage, TEXT_READERS } from '../../support/readers';

const cwd = tempFolder();
const text = (name: string) => readFileSync(join(cwd, name), 'utf8');
const run = (command: string) => flatleaf(command.split(' '), { cwd });

const SHEETS: Record<string, Exam> = {
  blank1: {},
  blank2: { page: 2 },
  ann1: { candidate: '0417', version: 'A', marks: ['A', 'B', 'CD'], code: '=ann' },
  ann2: { page: 2, marks: ['E'] },
  bob1: { candidate: '2290', version: 'B', marks: ['C', 'C', 'C'] },
};

beforeAll(async () => {
  for (const [name, exam] of Object.entries(SHEETS)) {
    const { sheet } = await drawExam(exam);
    writeFileSync(join(cwd, `${name}.png`), encodePng(name.startsWith('blank') ? sheet : heavier(sheet)));
  }
  const { fields } = await drawExam();
  writeFileSync(join(cwd, 'one.json'), JSON.stringify({ version: 1, image: 'blank1.png', fields }));
});

test('template finds a form of two pages, and extract gives a row for each copy and says what is missing', async () => {
  const made = await run('template blank1.png blank2.png -o two.json --json');
  expect(made.lines().map(({ fields }) => (fields as unknown[]).length)).toEqual([25, 20]);

  const { status, stderr } = await run('extract bob1.png ann1.png ann2.png --template two.json -o two-rows.json');
  expect([status, stderr]).toEqual([0, 'flatleaf: bob1.png: page 1: page 2 of the form is missing.\n']);
  expect(JSON.parse(text('two-rows.json'))).toMatchObject([
    { file: 'bob1.png', missingPages: [2], fields: { Candidate: { value: '2290' } } },
    { file: 'ann1.png', fields: { Candidate: { value: '0417' }, q3: { doubt: 'double-mark' }, q21: { value: ['E'] } } },
  ]);
});

test('extract says what a filled key counts, matches a class list, and writes a gradebook', async () => {
  writeFileSync(join(cwd, 'class.csv'), 'Name;Roll no\nAnn Lee;417\n=Cy;3001\nBob Roy;2290');
  const options = '--key bob1.png --skip q3 --roster class.csv --gradebook grades.csv -o class-rows.csv --json';
  const result = await run(`extract ann1.png --template one.json ${options}`);
  expect(result.stderr).toContain('bob1.png: 2 answers count: q1, q2. Left out: Version, q3.');
  expect(result.stderr).toContain('No sheet was found for =Cy (3001), Bob Roy (2290).');
  expect(result.lines()).toMatchObject([{ pupil: { name: 'Ann Lee', number: '417' } }]);
  expect(text('class-rows.csv')).toMatch(/,points,of,pupil,pupil number\r\n.*,0,2,Ann Lee,417\r\n$/);
  expect(text('grades.csv')).toContain("Ann Lee,417,0,2,\r\n'=Cy,3001,,,No sheet.");
});

test('extract scores by a key with versions, and writes the questions and the marked sheets', async () => {
  writeFileSync(join(cwd, 'key.csv'), 'field,answer,Version\nq1,A,A\nq2,C,A\nq1,A,B\nq2,A,B\nq4,E,');
  const outputs = '-o scores.csv --questions questions.csv --marked marked.pdf';
  await run(`extract ann1.png bob1.png --template one.json --key key.csv --points 4 --penalty 1 ${outputs}`);
  const [heading, ann, bob] = text('scores.csv').split('\r\n');
  expect(heading).toMatch(/,Candidate,Candidate.1,.*,Version,code,q1,.*,q20,review,points,of$/);
  expect(ann).toMatch(/^ann1.png,1,one.json,0417,0,4,1,7,A,'=ann,A,B,.*,Check: q3,3,12$/);
  expect(bob).toMatch(/,Check: code,-2,12$/);
  expect(text('questions.csv').split('\r\n').slice(1, 6)).toEqual([
    ...['q1,A,A,1,0,0,1', 'q2,A,C,0,1,0,0', 'q1,B,A,0,1,0,0', 'q2,B,A,0,1,0,0', 'q4,,E,0,0,2,0'],
  ]);

  const pdf = join(cwd, 'marked.pdf');
  assertSound(pdf);
  expect(pageSizes(pdf)).toHaveLength(2);
  expect(TEXT_READERS.poppler(pdf)).toMatch(/3 \/ 12\s+-2 \/ 12/);
  const { sheet, fields } = await drawExam();
  const shown = shownPage(pdf, 1, 1200);
  const redAround = (box: readonly number[]) => {
    const [left, top, width, height] = box.map((side) => (0.95 * side * shown.width) / sheet.width);
    return shown.data.some((red, at) => {
      const [x, y] = [
        ((at / 3) % shown.width) - 0.025 * shown.width - left,
        at / 3 / shown.width - 0.05 * shown.height - top,
      ];
      return at % 3 === 0 && x > 0 && x < width && y > 0 && y < height && red - shown.data[at + 1] > 120;
    });
  };
  const [q1, q2] = ['q1', 'q2'].map((name) => fields.find((field) => field.name === name) as Choice);
  expect([fieldBounds(q1), q2.options[1].box].map(redAround)).toEqual([false, true]);
});

test('a filled sheet can be the key, unless it is in doubt', async () => {
  const scored = await run('extract bob1.png --template one.json --key bob1.png --version-field Version -o by.json');
  expect(scored.stdout).toContain('3 of 3');
  const refused = await run('extract bob1.png --template one.json --key ann1.png -o never.json');
  expect(refused).toMatchObject({ status: 3, stderr: expect.stringMatching(/ann1.png: .*beyond doubt.*q3/) });
  expect(existsSync(join(cwd, 'never.json'))).toBe(false);
});

test.each([1, -1, 1.5, 2])(
  'no answer is wrong and trusted on a revision whose block lies %d rows lower',
  async (rows) => {
    const marks = Array.from('ABCDEBCDEACDEABDEABC');
    const { sheet } = await drawExam({ drop: rows * ROW_POINTS, marks });
    writeFileSync(join(cwd, 'revised.png'), encodePng(heavier(sheet)));
    const [row] = (await run('extract revised.png --template one.json -o revised.json --force --json')).lines();
    const fields = row.fields as Record<string, { value: string[]; confidence: number }>;
    const readings = marks.map((_, question) => fields[`q${question + 1}`]);
    expect(readings.filter(({ value, confidence }, at) => confidence >= 0.7 && value.join() !== marks[at])).toEqual([]);
  },
);
