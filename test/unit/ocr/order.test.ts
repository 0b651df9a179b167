import { describe, expect, test } from 'vitest';
import { inReadingOrder } from '#electron/engine/ocr/order/index';
import { mergeReading } from '#electron/engine/ocr/merge';
import { lineText, type PageText, type Word } from '#shared/text/page-text';
import { flowingText } from '#shared/text/paragraphs';
import { typed } from '../../support/typewriter';

const ordered = (text: PageText) => inReadingOrder(text, { width: 1000, height: 1000 }).lines.map(lineText);

describe('the order of reading', () => {
  const LEFT = ['the harbour keeps its evening', 'light over every small window', 'of the quiet northern village'];
  const RIGHT = ['and the early morning journey', 'follows the river to a bridge', 'near the bright yellow market'];
  const columns = typed(LEFT.map((line, at) => `${line}     ${RIGHT[at]}`));

  test('is down each column of prose', () => {
    expect(ordered(columns)).toEqual([...LEFT, ...RIGHT]);
  });

  const WIDE = [
    'a section under both columns runs from one margin to the other one',
    'and goes on for a second line that is just as long as the first is',
  ];
  const side = (left: string[], right: string[]) =>
    Array.from(
      { length: Math.max(left.length, right.length) },
      (_, at) => (left[at] ?? '').padEnd(34) + (right[at] ?? ''),
    );
  const [MORE, LESS] = [[...LEFT, 'where the boats come home late'], RIGHT];

  test.each([
    ['the longer on the left', [...side(MORE, LESS), ...WIDE], [...MORE, ...LESS, ...WIDE]],
    ['the longer on the right', [...side(LESS, MORE), ...WIDE], [...LESS, ...MORE, ...WIDE]],
    ['of one length', [...side(LEFT, RIGHT), ...WIDE], [...LEFT, ...RIGHT, ...WIDE]],
    ['and a heading between', [...side(MORE, LESS), '', 'Notes', ...WIDE], [...MORE, ...LESS, 'Notes', ...WIDE]],
    ['and one above them', [...WIDE, ...side(MORE, LESS), ...WIDE], [...WIDE, ...MORE, ...LESS, ...WIDE]],
  ])('takes two columns before a full-width section, %s', (_, rows, expected) => {
    expect(ordered(typed(rows))).toEqual(expected);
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

test.each([
  [
    'prose runs on, without the hyphens that broke its words',
    [
      'The harbour keeps its evening light over every win-',
      'dow of the village, and the ferry to Baden-',
      'Baden waits for the slow and careful and face-to-',
      'face talk.',
      'Nobody minds.',
    ],
    'The harbour keeps its evening light over every window of the village, and the ferry to Baden-Baden waits for the slow and careful and face-to-face talk.\nNobody minds.',
  ],
  [
    'an address keeps its lines',
    ['Ada Lovelace', '12 Mill Lane', 'Northtown'],
    'Ada Lovelace\n12 Mill Lane\nNorthtown',
  ],
  [
    'a list keeps its items',
    ['1. Bring the seeds and any spare pots', '2. Leave the key under the green mat'],
    '1. Bring the seeds and any spare pots\n2. Leave the key under the green mat',
  ],
  [
    'a receipt keeps its rows',
    ['Bread, wholemeal, sliced      2.19', 'Cream, double, organic        3.39'],
    'Bread, wholemeal, sliced 2.19\nCream, double, organic 3.39',
  ],
])('when text is copied, %s', (_, rows, expected) => {
  expect(flowingText(typed(rows))).toBe(expected);
});
