import { boxAround, type Size } from '../maths/geometry';
import { median } from '../maths/statistics';
import { isDoubtful, type PageText, type Word } from '../text/page-text';
import { wordsInPixels } from './pieces';
import { filled, textOf, type Cells } from './records';
import { ruledTable } from './ruled';
import { gridsOf, joinRules } from './rules';
import type { Rule, Table } from './table';
import { unruledTables } from './unruled';

/** In heights of a word: how near two parts of one rule lie, and how near two rules come if they meet. */
const REACH = 0.45;

/** From the top. The rules are in the pixels of a page of this size. */
export function findTables(text: PageText, rules: readonly Rule[], page: Size): Table[] {
  let words = wordsInPixels(text, page);
  const height = median(words.map(({ box }) => box[3]));
  const found: Cells[][] = [];
  for (const grid of gridsOf(joinRules(rules, REACH * height), REACH * height)) {
    const table = ruledTable(grid, words, height);
    if (!table) continue;
    const taken = new Set(wordsOf(table));
    words = words.filter((word) => !taken.has(word));
    found.push(table);
  }
  return [...found, ...unruledTables(words)].map((table) => toTable(table, page)).sort((a, b) => a.box[1] - b.box[1]);
}

function wordsOf(table: readonly Cells[]): Word[] {
  return table.flat(2).flatMap(({ words }) => words);
}

function toTable(table: readonly Cells[], page: Size): Table {
  const [used, words] = [new Set(table.flatMap(filled)), wordsOf(table)];
  const [x, y, width, height] = boxAround(words.map(({ box }) => box));
  return {
    box: [x / page.width, y / page.height, width / page.width, height / page.height],
    rows: table.map((row) => row.filter((_, column) => used.has(column)).map(textOf)),
    doubtfulWords: words.filter(isDoubtful).length,
  };
}
