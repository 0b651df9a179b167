import { describe, expect, test } from 'vitest';
import { inReadingOrder } from '#electron/engine/ocr/order/index';
import { mergeReading } from '#electron/engine/ocr/merge';
import { lineText, type PageText, type Word } from '#shared/text/page-text';

/** Set as on a typewriter. A row is one line, however many columns it runs through. */
function typed(rows: string[], confidence = 0.95): PageText {
  const wordsOf = (row: string, at: number): Word[] =>
    Array.from(row.matchAll(/\S+/g), ({ 0: text, index }) => ({
      text,
      confidence,
      box: [0.01 * index, 0.03 * at, 0.01 * text.length, 0.02],
    }));
  return { lines: rows.map((row, at) => ({ words: wordsOf(row, at) })).filter(({ words }) => words.length > 0) };
}

const ordered = (text: PageText) => inReadingOrder(text, { width: 1000, height: 1000 }).lines.map(lineText);

describe('the order of reading', () => {
  const LEFT = ['the harbour keeps its evening', 'light over every small window', 'of the quiet northern village'];
  const RIGHT = ['and the early morning journey', 'follows the river to a bridge', 'near the bright yellow market'];
  const columns = typed(LEFT.map((line, at) => `${line}     ${RIGHT[at]}`));

  test('is down each column of prose', () => {
    expect(ordered(columns)).toEqual([...LEFT, ...RIGHT]);
  });

  test('starts with the right column, and keeps each line as it was read, in Hebrew', () => {
    const inHebrew = (text: string) => text.replace(/[a-z]/g, (one) => String.fromCharCode(one.charCodeAt(0) + 1391));
    const lines = columns.lines.map(({ words }) => ({
      words: words.map(({ text, confidence, box: [x, y, width, height] }): Word => {
        return { text: inHebrew(text), confidence, box: [1 - x - width, y, width, height] };
      }),
    }));
    expect(ordered({ lines })).toEqual([...LEFT, ...RIGHT].map(inHebrew));
  });

  test('is along the rows of a receipt that was read by columns', () => {
    const names = typed(['Bread', 'Heavy cream', 'Almond flour']).lines;
    const prices = typed(['2.19', '3.39', '1.99'].map((price) => price.padStart(30))).lines;
    const down = {
      words: typed(['4', '2', '6'].map((count) => count.padStart(20))).lines.flatMap(({ words }) => words),
    };
    expect(ordered({ lines: [...names, ...prices, down] })).toEqual([
      'Bread 4 2.19',
      'Heavy cream 2 3.39',
      'Almond flour 6 1.99',
    ]);
  });

  test('stays as it is in vertical writing', () => {
    const column = (text: string, x: number) => ({
      words: [{ text, confidence: 0.9, box: [x, 0.1, 0.02, 0.2] as const }],
    });
    expect(ordered({ lines: [column('春の海ひねもす', 0.8), column('のたりのたりかな', 0.7)] })).toEqual([
      '春の海ひねもす',
      'のたりのたりかな',
    ]);
  });
});

test.each([
  ['a surer word replaces the first', 'Tota1 due', 0.6, 'Total due', 0.9, 'Total due'],
  ['a less sure one does not', 'Total due', 0.9, 'Tota1 due', 0.6, 'Total due'],
  ['a missed word takes its place', 'Total     9.50', 0.9, 'Total due 9.50', 0.8, 'Total due 9.50'],
  ['a decimal point stays', '14.13', 0.6, '1413', 0.95, '14.13'],
  ['part of a figure does not replace the whole', '1204.99', 0.8, '    .99', 0.95, '1204.99'],
])('of two readings, %s', (_, first, firstConfidence, second, secondConfidence, expected) => {
  const text = mergeReading(typed([first], firstConfidence), typed([second], secondConfidence).lines[0].words);
  expect(text.lines.map(lineText)).toEqual([expected]);
});
