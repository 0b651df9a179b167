import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PDFDocument, rgb } from 'pdf-lib';
import { describe, expect, test } from 'vitest';
import { findTables } from '#shared/tables/find';
import { tabSeparated } from '#shared/tables/table';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { typed } from '../../support/typewriter';

const tablesIn = (rows: string[]) =>
  findTables(typed(rows), [], { width: 1000, height: 1000 }).map((table) => table.rows);

describe('without rules', () => {
  test('cells are found by how they line up, between paragraphs', () => {
    expect(
      tablesIn([
        'The garden club bought these things during the year, and paid in cash.',
        '                              Unit',
        'Item                Count     price      Amount',
        'Garden lantern          4      7.95       31.80',
        'Kitchen table           2     84.50    1 169.00',
        'with two drawers',
        'Paper basket ......            3.25      -19.50',
        'All of it is kept in the shed behind the library, next to the bicycles.',
      ]),
    ).toEqual([
      [
        ['Item', 'Count', 'Unit price', 'Amount'],
        ['Garden lantern', '4', '7.95', '31.80'],
        ['Kitchen table with two drawers', '2', '84.50', '1 169.00'],
        ['Paper basket', '', '3.25', '-19.50'],
      ],
    ]);
  });

  test('words alone make a table if they fill its rows', () => {
    const rows = [
      'Name     Town      Plot',
      'Ada      Leeds     North',
      'Grace    York      South',
      'Alan     Hull      East',
    ];
    expect(tablesIn(rows)).toEqual([rows.map((row) => row.split(/ +/))]);
  });

  test.each([
    ['columns of prose', Array<string>(5).fill('the harbour keeps its light     and the early morning journey')],
    ['two addresses', ['Ada Lovelace     Garden Club', 'Mill Lane        High Street', 'Northtown        Southtown']],
    ['a numbered list', ['1.   Bring seeds', '2.   Bring pots', '3.   Lock up', '4.   Go home']],
  ])('no table is made of %s', (_, rows) => {
    expect(tablesIn(rows)).toEqual([]);
  });
});

test('on the clipboard, no cell starts a formula', () => {
  expect(
    tabSeparated([
      ['=1+1', '-2.50', '-A1', '"a'],
      ['@x', '', '+1', 'b'],
    ]),
  ).toBe(`'=1+1\t-2.50\t'-A1\t"""a"\n'@x\t\t'+1\tb`);
});

test('the command writes a ruled table, whose cells may wrap and span, and replaces no file', async () => {
  const pdf = await PDFDocument.create();
  const page = pdf.addPage([320, 200]);
  const cell = (text: string, x: number, y: number, width: number) => {
    page.drawRectangle({ x, y, width, height: 32, borderWidth: 0.6, borderColor: rgb(0, 0, 0) });
    page.drawText(text, { x: x + 4, y: y + 19, size: 10, lineHeight: 12 });
  };
  cell('Task', 20, 140, 120);
  cell('Who and when', 140, 140, 160);
  [
    ['Water the beds\nAnd the pots', 'Ada', 'Monday'],
    ['=SUM(A1)', 'Grace', 'Friday'],
  ].forEach((row, at) =>
    row.forEach((text, column) => cell(text, [20, 140, 220][column], 108 - 32 * at, [120, 80, 80][column])),
  );
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'rota.pdf'), await pdf.save());

  const command = ['tables', 'rota.pdf', '-o', '{name}-{n}.csv', '--json'];
  const rows = [
    ['Task', 'Who and when', ''],
    ['Water the beds And the pots', 'Ada', 'Monday'],
    ['=SUM(A1)', 'Grace', 'Friday'],
  ];
  expect((await flatleaf(command, { cwd })).lines()).toMatchObject([{ file: 'rota.pdf', page: 1, table: 1, rows }]);
  expect(readFileSync(join(cwd, 'rota-1.csv'), 'utf8')).toContain("'=SUM(A1),Grace,Friday");
  expect(await flatleaf(command, { cwd })).toMatchObject({ status: 5 });
  expect(readdirSync(cwd).sort()).toEqual(['rota-1.csv', 'rota.pdf']);
});
