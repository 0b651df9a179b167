import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { writeTable, type ReadRow } from '#electron/forms/table';
import { tempFolder } from '../../support/folders';

const sure = (value: string | boolean | string[]) => ({ value, confidence: 1 });
const row = (fields: ReadRow['fields'], more = {}): ReadRow => ({
  file: 'a.jpg',
  page: 1,
  template: 'form',
  fields,
  ...more,
});

async function* stream(rows: ReadRow[]) {
  for (const [id, each] of rows.entries()) yield { row: each, origin: { id, name: 'a' } };
}

async function csv(rows: ReadRow[], columns: string[]) {
  const output = join(tempFolder(), 'rows.csv');
  await writeTable(stream(rows), columns, { output });
  return readFileSync(output, 'utf8');
}

test('CSV has a byte-order mark, Windows line ends, and a note of what to check', async () => {
  const rows = [
    row({ name: sure('Zoë, "Z"\nFlat 2'), ok: sure(true), q1: { value: ['A', 'C'], confidence: 0.3 } }),
    row({}, { template: null, reason: 'it is another form.' }),
  ];
  expect((await csv(rows, ['name', 'ok', 'q1'])).split('\r\n')).toEqual([
    '\uFEFFfile,page,template,name,ok,q1,review',
    'a.jpg,1,form,"Zoë, ""Z""\nFlat 2",TRUE,"A; C",Check: q1',
    'a.jpg,1,,,,,Not aligned: it is another form.',
    '',
  ]);
});

test.each(['=1+1', '+44 20', '-5', '@home'])('a cell or heading %s stays text', async (text) => {
  expect(await csv([row({ [text]: sure(text) })], [text])).toBe(
    `\uFEFFfile,page,template,'${text},review\r\na.jpg,1,form,'${text},\r\n`,
  );
});

test("a field may be named like one of the table's own columns, or like a property of every object", async () => {
  const text = await csv(
    [
      row(
        Object.fromEntries([
          ['page', sure('7')],
          ['__proto__', sure('x')],
        ]),
      ),
    ],
    ['page', '__proto__', 'constructor'],
  );
  expect(text).toBe('\uFEFFfile,_page,template,page,__proto__,constructor,review\r\na.jpg,1,form,7,x,,\r\n');
});

test('pictures go in a folder beside the table, whatever their fields are called', async () => {
  const output = join(tempFolder(), 'rows.json');
  const picture = (byte: number) => ({ ...sure(''), png: Uint8Array.of(byte) });
  await writeTable(stream([row({ '../a': picture(1), '..\\a': picture(2) })]), [], { output });
  const paths = Object.values<{ value: string }>(JSON.parse(readFileSync(output, 'utf8'))[0].fields).map(
    ({ value }) => value,
  );
  expect(paths.map((path) => dirname(path))).toEqual(Array(2).fill(join(dirname(output), 'rows-images')));
  expect(paths.map((path) => readFileSync(path)[0])).toEqual([1, 2]);
});

test('a failure part of the way leaves no table', async () => {
  const output = join(tempFolder(), 'rows.csv');
  async function* failing() {
    yield* stream([row({})]);
    throw new Error('unreadable');
  }
  await expect(writeTable(failing(), [], { output })).rejects.toThrow('unreadable');
  expect(existsSync(output)).toBe(false);
  expect(readdirSync(dirname(output))).toEqual([]);
});
