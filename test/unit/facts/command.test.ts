import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { flatleaf } from '../../support/cli';
import { tempFolder } from '../../support/folders';
import { billFile, POWER, WATER } from '../../support/letters';
import { fileOf } from '../../support/photos';

test('read gives a line for each input, and goes on after a bad one', async () => {
  const [water, power] = await Promise.all([billFile(WATER), billFile({ ...POWER, total: undefined })]);
  const result = await flatleaf(['read', water, fileOf('broken.pdf', '%PDF-1.7'), power, '--json']);
  expect(result.status).not.toBe(0);
  expect(result.stderr).toContain('broken.pdf');
  expect(result.lines().filter((line) => 'date' in line)).toMatchObject([
    {
      file: water,
      currency: 'EUR',
      date: { value: '2025-03-14', page: 1 },
      sender: { value: 'Harbour Water' },
      total: { value: '84.20' },
    },
    { file: power, currency: null, sender: { value: 'Northern Power' }, total: { value: null, confidence: 0 } },
  ]);
});

test('the locale settles a date, and a table keeps a name as text', async () => {
  const output = join(tempFolder(), 'bills.csv');
  const bill = await billFile({ ...WATER, date: '03/04/2025' }, '=SUM(1).pdf');
  await flatleaf(['read', '=SUM(1).pdf', '--locale', 'en_GB', '-o', output], { cwd: dirname(bill) });
  expect(readFileSync(output, 'utf8')).toContain("'=SUM(1).pdf,2025-04-03,Harbour Water,84.20,EUR");
});

test('a bad locale is named, and nothing is written', async () => {
  const output = join(tempFolder(), 'bills.csv');
  const { stderr } = await flatleaf(['read', await billFile(WATER), '--locale', 'no such', '-o', output]);
  expect(stderr).toContain('"no such" is not a locale');
  expect(existsSync(output)).toBe(false);
});

test('a locked bill is read with its password', async () => {
  const [locked, password] = [join(tempFolder(), 'locked.pdf'), fileOf('password.txt', 'harbour')];
  await flatleaf(['scan', await billFile(WATER), '--password-file', password, '-o', locked]);
  const result = await flatleaf(['read', locked, '--input-password-file', password, '--json']);
  expect(result.lines()).toMatchObject([{ total: { value: '84.20' } }]);
});
