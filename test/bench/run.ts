import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import type { Row } from './bench';

const { values, positionals: wanted } = parseArgs({
  allowPositionals: true,
  options: { corpus: { type: 'string' }, long: { type: 'boolean', default: false } },
});

const subjects = readdirSync(import.meta.dirname).flatMap((file) => /^(.+)\.bench\.ts$/.exec(file)?.[1] ?? []);
const unknown = wanted.filter((name) => !subjects.includes(name));
if (unknown.length > 0) throw new Error(`No benchmark named ${unknown.join(', ')}. There are: ${subjects.join(', ')}`);

const rows: Row[] = [];
for (const subject of wanted.length > 0 ? wanted : subjects) {
  console.error(`Measuring ${subject}…`);
  const child = fork(join(import.meta.dirname, 'subject.ts'), [subject, JSON.stringify(values)]);
  child.on('message', (row: Row) => {
    rows.push(row);
    console.error(`  ${row.measure}: ${row.flatleaf}${row.beside ? ` (${row.beside})` : ''}`);
  });
  const [status] = await once(child, 'close');
  if (status !== 0) throw new Error(`The ${subject} benchmark failed.`);
}

const table = [
  ['Subject', 'Measure', 'Flatleaf', 'Beside'],
  ...rows.map((row) => [row.subject, row.measure, row.flatleaf, row.beside ?? '']),
];
const widths = table[0].map((_, column) => Math.max(...table.map((cells) => cells[column].length)));
table.splice(
  1,
  0,
  widths.map((width) => '-'.repeat(width)),
);
console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
for (const cells of table) console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
